// A chart for each input: the output along it, with the others held where they are.
import {axis, chart, colours, tooltip, yAxis} from '../../charts.js';
import {label, number} from '../../format.js';
import {card, fill, h, muted} from '../../ui.js';
import {roundRange} from '../scales.js';
import {rounded} from './answer.js';
import {spanAxis, spanWith, spread, untrained} from './dimensions.js';
import {following} from './following.js';
import {key} from './key.js';

const SLICES_AT_A_TIME = 6;
const SAMPLES = 41;
const MOST_LEVELS = 30;
const MOST_UPRIGHT_LEVELS = 3;
const UNTRAINED = 'rgba(230,159,0,.16)';

export function slicesPanel(scene) {
  if (scene.ranked().length === 0) return null;
  const charts = scene.dimensions.map(({name}) => chart(`The prediction and its interval along ${name}`, {}));
  const place = h('div', {class: 'slices'});
  let limit = SLICES_AT_A_TIME;
  const more = h('button', {type: 'button', onclick() {
    limit += 2 * SLICES_AT_A_TIME;
    live.update();
  }});

  const live = following({signal: scene.signal, delay: 80, load: () => load(scene, limit), show({slices, output}) {
    // One scale for all, so that a steeper line is a stronger effect.
    const range = roundRange(slices.flatMap(slice => slice.samples.flatMap(sample => [sample.lower, sample.upper])), 6);
    const shown = slices.map(slice => charts[slice.dimension.index]);
    slices.forEach((slice, i) => shown[i].draw(option(slice, output, range)));
    if (shown.length !== place.children.length || shown.some((each, i) => each !== place.children[i])) fill(place, shown);
    const left = scene.ranked().length - slices.length;
    more.hidden = left === 0;
    more.textContent = `Show more inputs (${left} left)`;
  }}, place, h('div', {class: 'row apart'},
    key(['line', 'Prediction'], ['band', '95% interval'], ['current', 'Your point'], ['untrained', 'No runs here']), more));
  const order = scene.dimensions.length > 1 && muted('The other inputs stay where you set them. The most influential come first.');
  return Object.assign(card('One input at a time', order, live), {update: live.update});
}

async function load(scene, limit) {
  const {point, output, of} = scene;
  const plans = scene.ranked().slice(0, limit).map(dimension => plan(dimension, point[dimension.index]));
  const {intervals} = await scene.ask('interval', plans.flatMap(({dimension, values}) => values.map(value => point.with(dimension.index, value))), {of});
  const slices = plans.map(each => ({...each, samples: intervals.splice(0, each.values.length).map((answer, i) => ({
    value: each.values[i], outside: answer.extrapolated.includes(each.dimension.name), unsupported: answer.unsupported, ...answer.outputs[output.name],
  }))}));
  return {slices, output};
}

function plan(dimension, current) {
  if (dimension.levels) return {dimension, current, values: [...new Set([...dimension.levels.slice(0, MOST_LEVELS), current])]};
  const span = spanWith(dimension, current);
  return {dimension, current, span, values: [...new Set([...spread(dimension, span, SAMPLES), current])].sort((a, b) => a - b)};
}

function option(slice, output, range) {
  const {dimension, samples, current} = slice;
  const at = samples.findIndex(sample => sample.value === current);
  const {xAxis, series} = dimension.levels ? levelMarks(slice) : curveMarks(slice);
  return {
    grid: {left: 68, right: 16, top: 10, bottom: xAxis.nameGap + 16},
    xAxis: {...xAxis, nameTruncate: {maxWidth: 210}},
    yAxis: yAxis(label(output), {...range, nameTruncate: {maxWidth: 170}}),
    tooltip: tooltip(([{dataIndex, seriesIndex}]) => {
      const sample = samples[seriesIndex === 0 ? dataIndex : at];
      const {value, interval} = rounded(sample);
      return [`${dimension.name} = ${number(sample.value)}`, `${output.name}: ${value}`, interval, sample.outside && 'Extrapolated', sample.unsupported && 'Unsupported'].filter(Boolean);
    }, {trigger: 'axis'}),
    series: [...series, currentPoint([dimension.levels ? at : current, samples[at].mean])],
  };
}

export const currentPoint = place => ({
  type: 'scatter', data: [place], symbol: 'diamond', symbolSize: 16, z: 9, silent: true, clip: false,
  itemStyle: {color: colours.red, borderColor: '#fff', borderWidth: 2, opacity: 1},
});

const shading = stretches => ({silent: true, itemStyle: {color: UNTRAINED}, data: stretches.map(ends => ends.map(end => ({xAxis: end})))});
const drawing = renderItem => ({type: 'custom', data: [[]], silent: true, tooltip: {show: false}, z: 1, renderItem: (_, view) => renderItem(view)});

function curveMarks({dimension, span, samples}) {
  const outline = [...samples.map(({value, upper}) => [value, upper]), ...samples.map(({value, lower}) => [value, lower]).reverse()];
  return {xAxis: spanAxis(dimension, span), series: [
    {type: 'line', data: samples.map(({value, mean}) => [value, mean]), showSymbol: dimension.values?.length < SAMPLES - 1, color: colours.blue, markArea: shading(untrained(dimension, span))},
    drawing(view => ({type: 'polygon', shape: {points: outline.map(corner => view.coord(corner))}, style: {fill: colours.band}})),
  ]};
}

function levelMarks({dimension, samples}) {
  const bar = (view, {lower, upper, outside}, i) => {
    const [[x, top], [, bottom]] = [view.coord([i, upper]), view.coord([i, lower])];
    const width = Math.min(28, 0.7 * view.size([1, 0])[0]);
    return {type: 'rect', shape: {x: x - width / 2, y: top, width, height: bottom - top}, style: {fill: outside ? UNTRAINED : colours.band}};
  };
  const crowded = samples.length > MOST_UPRIGHT_LEVELS;
  const xAxis = axis(label(dimension), {type: 'category', nameGap: crowded ? 58 : 28, data: samples.map(sample => sample.value), splitLine: {show: false}});
  xAxis.axisLabel = {...xAxis.axisLabel, interval: 0, hideOverlap: crowded, rotate: crowded ? 45 : 0, width: crowded ? 60 : 170 / samples.length, overflow: 'truncate'};
  return {xAxis, series: [
    {type: 'scatter', symbolSize: 9, data: samples.map(({mean, outside}, i) => ({value: [i, mean], itemStyle: {color: outside ? colours.orange : colours.blue, opacity: 1}}))},
    drawing(view => ({type: 'group', children: samples.map((sample, i) => bar(view, sample, i))})),
  ]};
}
