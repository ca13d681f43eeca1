// A chart for each output and input: the output along the input, with the others held where they are.
import {axis, chart, colours, tooltip, yAxis} from '../../charts.js';
import {estimate, label, number} from '../../format.js';
import {card, fill, h, muted, stack} from '../../ui.js';
import {roundRange} from '../scales.js';
import {verdictBadge} from '../trust/verdict.js';
import {spanAxis, spanWith, spread, untrained} from './dimensions.js';
import {following} from './following.js';
import {key} from '../../key.js';

const INPUTS_AT_A_TIME = 6;
const OUTPUTS_AT_A_TIME = 4;
const SAMPLES = 41;
const MOST_LEVELS = 30;
const MOST_UPRIGHT_LEVELS = 3;
const UNTRAINED = 'rgba(230,159,0,.16)';

export function slicesPanel(scene) {
  if (scene.ranked().length === 0) return null;
  const rows = new Map();
  const place = stack();
  const most = {inputs: INPUTS_AT_A_TIME, outputs: OUTPUTS_AT_A_TIME};
  const [moreInputs, moreOutputs] = ['inputs', 'outputs'].map(kind => h('button', {type: 'button', onclick() {
    most[kind] *= 3;
    live.update();
  }}));

  function rowOf(output) {
    if (!rows.has(output)) {
      const grid = h('div', {class: 'slices'});
      const title = scene.outputs.length > 1 && h('h3', {}, label(output), ' ', verdictBadge(scene.study, scene.model, [output]));
      rows.set(output, {grid, element: h('div', {}, title, grid), charts: []});
    }
    return rows.get(output);
  }

  function drawRow(output, slices) {
    const {grid, element, charts} = rowOf(output);
    const own = slices.map(slice => ({...slice, samples: slice.answers.map(answer => ({...answer, ...answer.outputs[output.name]}))}));
    // One scale for a row, so that a steeper line is a stronger effect.
    const range = roundRange(own.flatMap(slice => slice.samples.flatMap(sample => [sample.lower, sample.upper])), 6);
    arrange(grid, own.map(slice => {
      const {index, name} = slice.dimension;
      charts[index] ??= chart(`${output.name} and its interval along ${name}`, {});
      charts[index].draw(option(slice, output, range));
      return charts[index];
    }));
    return element;
  }

  const live = following({signal: scene.signal, delay: 80, load: () => load(scene, most.inputs), show(slices) {
    const outputs = scene.outputs.filter((output, at) => at < most.outputs || output === scene.output);
    arrange(place, outputs.map(output => drawRow(output, slices)));
    [[moreInputs, 'inputs', scene.ranked().length - slices.length], [moreOutputs, 'outputs', scene.outputs.length - outputs.length]].forEach(([button, kind, left]) => {
      button.hidden = left === 0;
      button.textContent = `Show more ${kind} (${left} left)`;
    });
  }}, place, h('div', {class: 'row apart'},
    key(['line', 'Prediction'], ['band', '95% interval'], ['current', 'Your point'], ['untrained', 'No runs here']), h('div', {class: 'row'}, moreInputs, moreOutputs)));
  const order = scene.dimensions.length > 1 && muted('The other inputs stay where you set them. The most influential come first.');
  return Object.assign(card('One input at a time', order, live), {update: live.update});
}

/** Leaves children that are in place alone, since a chart that is put back flickers. */
function arrange(parent, children) {
  if (children.length !== parent.children.length || children.some((each, at) => each !== parent.children[at])) fill(parent, children);
}

async function load(scene, limit) {
  const {point, of} = scene;
  const plans = scene.ranked().slice(0, limit).map(dimension => plan(dimension, point[dimension.index]));
  const {intervals} = await scene.ask('interval', plans.flatMap(({dimension, values}) => values.map(value => point.with(dimension.index, value))), {of});
  return plans.map(each => ({...each, answers: intervals.splice(0, each.values.length).map((answer, i) => ({
    value: each.values[i], outside: answer.extrapolated.includes(each.dimension.name), unsupported: answer.unsupported, outputs: answer.outputs,
  }))}));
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
    grid: {left: 68, right: 16, top: 24, bottom: xAxis.nameGap + 16},
    xAxis: {...xAxis, nameTruncate: {maxWidth: 210}},
    yAxis: yAxis(label(output), {...range, nameTruncate: {maxWidth: 170}}),
    tooltip: tooltip(([{dataIndex, seriesIndex}]) => {
      const sample = samples[seriesIndex === 0 ? dataIndex : at];
      const {value, interval} = estimate(sample);
      return [`${dimension.name} = ${number(sample.value)}`, `${output.name}: ${value}`, interval, sample.outside && 'Extrapolated', sample.unsupported && 'Unsupported'];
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
