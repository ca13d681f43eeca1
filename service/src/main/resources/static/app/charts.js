// One look for all charts. They draw on a canvas, tooltips too, so that names stay text.
import {saveFile} from './api.js';
import {action, h} from './ui.js';
import {number, safeName} from './format.js';

/** After Okabe and Ito, and the viridis ramp: colour-blind readers can tell them apart, on light and on dark. */
export const colours = {blue: '#1f86c7', orange: '#e69f00', green: '#009e73', red: '#d55e00', grey: '#8793a2', band: 'rgba(31,134,199,.2)'};
export const ramp = ['#440154', '#414487', '#2a788e', '#22a884', '#7ad151', '#fde725'];

function theme({ink, line, grid, paper}) {
  const along = {nameTextStyle: {color: ink}, axisLabel: {color: ink}, axisLine: {lineStyle: {color: line}}, axisTick: {lineStyle: {color: line}}, splitLine: {lineStyle: {color: grid}}};
  return {valueAxis: along, logAxis: along, categoryAxis: along, tooltip: {backgroundColor: paper, textStyle: {color: ink}}};
}

const LIGHT = theme({ink: '#566273', line: '#b9c3cf', grid: '#eef1f5', paper: '#fff'});
const DARK = theme({ink: '#a9b4c2', line: '#4a5666', grid: '#27303c', paper: '#10151c'});
const darkness = matchMedia('(prefers-color-scheme: dark)');
darkness.addEventListener('change', () => document.querySelectorAll('.chart-frame').forEach(frame => frame.restart()));

/** A labelled axis; numeric unless the options say otherwise. */
export function axis(name, options = {}) {
  return {
    type: 'value', scale: true, name, nameTruncate: {maxWidth: 240}, nameLocation: 'middle', nameGap: 28,
    axisLine: {onZero: false}, axisLabel: {hideOverlap: true, formatter: value => number(value, 6)}, ...options,
  };
}

export const yAxis = (name, options = {}) => axis(name, {nameGap: 54, ...options});

/** A tooltip from a function that gives its lines. The canvas would read "{style|text}" as markup. */
export function tooltip(lines, options = {}) {
  return {renderMode: 'richText', confine: true, formatter: item => lines(item).filter(Boolean).join('\n').replaceAll('{', '{\u200b'), ...options};
}

/** Straight lines, each from one [x, y] to another, as for intervals. */
export const whiskers = (lines, color = colours.blue) => ({
  type: 'line', data: lines.flatMap(ends => [...ends, [null, null]]), symbol: 'none', silent: true, z: 1, lineStyle: {color, width: 2, opacity: 0.5},
});

export const guide = data => ({type: 'line', data, silent: true, symbol: 'none', lineStyle: {color: colours.grey, type: 'dashed', width: 1.5}, z: 1});

const complete = ({pick, ...option}) => ({animation: false, grid: {left: 72, right: 20, top: 28, bottom: 48}, ...option});

/**
 * An element that holds a chart, with a description for those who cannot see it. The option's pick(item) is called for a
 * click on a mark. The element's draw(option) replaces the chart, and its picture() is a canvas of it for paper.
 */
export function chart(description, option) {
  const element = h('div', {class: 'chart', role: 'img', 'aria-label': description});
  const save = async () => saveFile(`${safeName(description)}.png`, await new Promise(resolve => frame.picture().toBlob(resolve)));
  const frame = h('div', {class: 'chart-frame'}, element, action('↓', save, {class: 'chart-download', title: 'Download as a picture', 'aria-label': `Download chart: ${description}`}));
  let instance;
  const paint = () => instance?.setOption(complete(option), true);
  frame.restart = () => {
    instance?.dispose();
    instance = element.clientWidth > 0 ? echarts.init(element, darkness.matches ? DARK : LIGHT) : undefined;
    instance?.on('click', item => option.pick?.(item));
    paint();
  };
  new ResizeObserver(() => (instance && element.isConnected ? instance.resize() : frame.restart())).observe(element);
  frame.draw = next => {
    option = next;
    paint();
  };
  frame.picture = (width = 720, height = 400) => {
    const copy = echarts.init(document.createElement('div'), LIGHT, {width, height});
    copy.setOption(complete(option));
    const canvas = copy.renderToCanvas({pixelRatio: 2, backgroundColor: '#fff'});
    copy.dispose();
    return canvas;
  };
  return frame;
}
