// The charts behind the verdict, each with a line on how to read it.
import {axis, chart, colours, guide, tooltip, yAxis} from '../../charts.js';
import {designLines, openWhatIf} from '../../designs.js';
import {count, label, number, percent, toPrecisionOf} from '../../format.js';
import {key} from '../../key.js';
import {muted} from '../../ui.js';
import {withUnit} from '../outputs.js';
import {roundRange} from '../scales.js';

const MOST_RUNS_NAMED = 6;
const LEAST_FALL_WORTH_RUNS = 0.1;

const curve = data => ({type: 'line', data, symbol: 'circle', symbolSize: 9, color: colours.blue});

/** The dots of held-out points with their tooltip and click, and any further series. A suspect's dot stands out. */
function dots(points, {study, isSuspect}, place, ...more) {
  const crowded = points.length > 400;
  const suspected = point => (point.observations ?? []).filter(isSuspect);
  const mark = point => (suspected(point).length > 0 ? {value: place(point), symbol: 'triangle', symbolSize: 14, itemStyle: {color: colours.red, opacity: 1}} : place(point));
  return {
    tooltip: tooltip(({dataIndex}) => {
      const point = points[dataIndex];
      const {inputs, observed, predicted} = point;
      const miss = Math.abs(observed - predicted);
      return [runNames(point), suspected(point).length > 0 && `Suspect: ${suspected(point).slice(0, MOST_RUNS_NAMED).join(', ')}`,
        `Observed: ${toPrecisionOf(observed, miss)}`, `Predicted: ${toPrecisionOf(predicted, miss)}`, ...designLines(inputs)];
    }),
    pick: ({dataIndex}) => openWhatIf(study, points[dataIndex].inputs),
    series: [{type: 'scatter', data: points.map(mark), symbolSize: crowded ? 4 : 7, progressive: 0, itemStyle: {color: colours.blue, opacity: crowded ? 0.45 : 0.7}}, ...more],
  };
}

export function runNames({observations}) {
  if (!observations) return null;
  if (observations.length === 0) return 'Withdrawn since';
  return `Observation${observations.length > 1 ? 's' : ''} ${observations.slice(0, MOST_RUNS_NAMED).join(', ')}${observations.length > MOST_RUNS_NAMED ? ', …' : ''}`;
}

const suspectKey = (points, {isSuspect}) => points.some(point => point.observations?.some(isSuspect)) && key(['suspect', 'Has a suspect run']);

export function predictedAgainstObserved({points}, subject) {
  const {output, quality} = subject;
  const range = roundRange(points.flatMap(point => [point.observed, point.predicted]));
  const sample = points.length < quality.points ? ` Shown: ${number(points.length)} of ${count(quality.points, 'point')}.` : '';
  return [
    muted(`Each dot was predicted without the model having seen it. The nearer the diagonal, the better.${sample}`),
    chart(`Cross-validated predictions of ${output.name} against the observed values`, {
      xAxis: axis(`Observed ${label(output)}`, range),
      yAxis: yAxis(`Predicted ${label(output)}`, range),
      ...dots(points, subject, point => [point.observed, point.predicted], guide([[range.min, range.min], [range.max, range.max]])),
    }),
    suspectKey(points, subject),
  ];
}

export function residuals({points}, subject) {
  const {output} = subject;
  const miss = point => point.observed - point.predicted;
  const across = roundRange(points.map(point => point.predicted));
  return [
    muted('An even cloud around zero is healthy. A curve is a pattern that it missed; a funnel means larger errors at one end.'),
    chart(`Errors in ${output.name} against the predicted values`, {
      xAxis: axis(`Predicted ${label(output)}`, across),
      yAxis: yAxis(label({name: 'Observed − predicted', unit: output.unit}), roundRange(points.flatMap(point => [miss(point), -miss(point)]))),
      ...dots(points, subject, point => [point.predicted, miss(point)], guide([[across.min, 0], [across.max, 0]])),
    }),
    suspectKey(points, subject),
  ];
}

export function coverageEvidence({coverage}, {output}) {
  if (coverage.length === 0) return muted('The points are too few to test its intervals.');
  const steps = [...coverage].sort((a, b) => a.level - b.level);
  const least = Math.floor(10 * Math.min(...steps.flatMap(step => [step.level, step.share]))) * 10;
  const range = {min: least, max: 100};
  return [
    muted('An 80% interval should hold 80% of the points. Below the diagonal the model is too sure of itself; above it, cautious.'),
    chart(`Intervals of ${output.name}: ${steps.map(step => `${percent(step.level)} promised, ${percent(step.share)} held`).join('; ')}`, {
      xAxis: axis('Promised (% of points)', range),
      yAxis: yAxis('Held (% of points)', range),
      tooltip: tooltip(({dataIndex}) => [`Promised: ${percent(steps[dataIndex].level)}`, `Held: ${percent(steps[dataIndex].share)}`]),
      series: [curve(steps.map(step => [100 * step.level, 100 * step.share])), guide([[least, least], [100, 100]])],
    }),
  ];
}

export function learningEvidence({steps}, output) {
  if (steps.length < 2) return muted('The points are too few to show how the error falls. At this stage every new point helps.');
  return [
    muted(`${trend(steps)} Measured with a quick, simpler model, so read the slope and not the level.`),
    chart(`Typical error in ${output.name} against the number of runs`, {
      xAxis: axis('Runs learned from', {scale: false, minInterval: 1}),
      yAxis: yAxis(label({name: 'Typical error', unit: output.unit}), {scale: false}),
      tooltip: tooltip(({dataIndex}) => {
        const {runs, points, rmse} = steps[dataIndex];
        return [`${count(runs, 'run')} at ${count(points, 'point')}`, `Typical error: ${withUnit(number(rmse, 3), output)}`];
      }),
      series: [curve(steps.map(step => [step.runs, step.rmse]))],
    }),
  ];
}

/** Compares the last step with one of about half its size, since neighbouring steps differ mostly by chance. */
function trend(steps) {
  const last = steps.at(-1);
  const earlier = steps.findLast(step => step.points <= 0.6 * last.points) ?? steps[0];
  const fall = 1 - last.rmse / earlier.rmse;
  const span = `from ${number(earlier.runs)} to ${count(last.runs, 'run')}`;
  return fall >= LEAST_FALL_WORTH_RUNS
    ? `Probably: the error fell by ${percent(fall)} ${span}.`
    : `No clear sign of it: the error did not fall much ${span}.`;
}
