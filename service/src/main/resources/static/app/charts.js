// One look for all charts. They draw on a canvas, tooltips too, so that names stay text.
import {h} from './ui.js';
import {number} from './format.js';

/** Okabe and Ito's colours and the viridis ramp, which colour-blind readers can tell apart. */
export const colours = {blue: '#0072b2', orange: '#e69f00', green: '#009e73', red: '#d55e00', grey: '#8793a2', band: 'rgba(0,114,178,.16)'};
export const ramp = ['#440154', '#414487', '#2a788e', '#22a884', '#7ad151', '#fde725'];

const INK = '#566273';

/** A labelled axis; numeric unless the options say otherwise. */
export function axis(name, options = {}) {
  return {
    type: 'value', scale: true, name, nameLocation: 'middle', nameGap: 28, nameTextStyle: {color: INK},
    axisLine: {onZero: false, lineStyle: {color: '#b9c3cf'}}, splitLine: {lineStyle: {color: '#eef1f5'}},
    axisLabel: {color: INK, hideOverlap: true, formatter: value => number(value, 6)}, ...options,
  };
}

export const yAxis = (name, options = {}) => axis(name, {nameGap: 54, ...options});

/** A tooltip from a function that gives its lines. The canvas would read "{style|text}" as markup. */
export function tooltip(lines, options = {}) {
  return {renderMode: 'richText', confine: true, formatter: item => lines(item).join('\n').replaceAll('{', '{\u200b'), ...options};
}

/** An element that holds a chart, with a description for those who cannot see it. Its draw(option) replaces the chart. */
export function chart(description, option) {
  const element = h('div', {class: 'chart', role: 'img', 'aria-label': description});
  let instance;
  const paint = () => instance?.setOption({animation: false, grid: {left: 72, right: 20, top: 28, bottom: 48}, ...option}, true);
  const observer = new ResizeObserver(() => {
    if (!element.isConnected) {
      instance?.dispose();
      instance = undefined;
    } else if (instance) {
      instance.resize();
    } else if (element.clientWidth > 0) {
      instance = echarts.init(element);
      paint();
    }
  });
  observer.observe(element);
  element.draw = next => {
    option = next;
    paint();
  };
  return element;
}
