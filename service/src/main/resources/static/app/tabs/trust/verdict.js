// Turns an output's scores into advice. It is never kinder than the service's own warning.
import {h} from '../../ui.js';
import {count, number, percent} from '../../format.js';
import {withUnit} from '../outputs.js';

const LEAST_R2_FOR_VALUES = 0.9;
const LEAST_POINTS = 20;
const LEAST_POINTS_AN_INPUT = 3;
const MOST_UNSEEN_SHARE = 0.25;
const MARKS = {good: '✓', warn: '!', bad: '✕'};

export function verdict(study, model, output) {
  const quality = model.outputs[output.name];
  const few = quality.points < Math.max(LEAST_POINTS, LEAST_POINTS_AN_INPUT * study.inputs.length);
  const [tone, headline] = judge(model, quality, few);
  const remarks = [
    few && tone !== 'bad' && `${count(quality.points, 'point')} for ${count(study.inputs.length, 'input')} is thin evidence: the scores may change much with the next runs.`,
    !quality.warning && noiseRemark(model, output, quality),
    model.unseenObservations > 0 && `It has not seen the newest ${count(model.unseenObservations, 'observation')}, and the scores say nothing about them.`,
    tone !== 'bad' && 'The scores hold for points like those simulated. Confirm a decision that matters with a real run.',
  ].filter(Boolean);
  return h('section', {class: `verdict ${tone}`, 'data-role': 'verdict'},
    h('span', {class: 'verdict-mark', 'aria-hidden': 'true'}, MARKS[tone]),
    h('div', {}, h('h2', {}, headline), h('p', {}, accuracy(output, quality)), quality.warning && h('p', {}, quality.warning),
      remarks.length > 0 && h('ul', {}, remarks.map(remark => h('li', {}, remark)))));
}

function judge(model, {verdict, warning, scores}, few) {
  if (verdict === 'unreliable' || scores.rmse == null) return ['bad', 'Not yet'];
  if (warning) return ['warn', 'Only with care'];
  if (scores.r2 == null) return ['warn', 'There is no variation to judge it by'];
  if (few) return ['warn', 'Promising, but on few points'];
  if (scores.r2 < LEAST_R2_FOR_VALUES) return ['warn', 'For trends, yes; for exact values, go by its intervals'];
  if (model.unseenObservations > MOST_UNSEEN_SHARE * model.provenance.runs) return ['warn', 'It did well, but is behind the data'];
  return ['good', 'Yes, within the range it was trained on'];
}

function accuracy(output, {scores}) {
  if (scores.rmse == null) return `The points are too few to measure how well it predicts ${output.name}.`;
  const explained = scores.r2 == null ? '' : `, and explains ${percent(Math.max(0, scores.r2))} of its variation`;
  return `Tested on points that it had not seen, the model typically misses ${output.name} by ${withUnit(number(scores.rmse, 3), output)}${explained}.`;
}

function noiseRemark({provenance}, output, {scores}) {
  if (output.deterministic || !(scores.r2 < 0.99)) return null;
  return provenance.runs > provenance.points
    ? 'Any noise in the runs is part of that error. The model predicts the average of many runs, and a single run may lie further off.'
    : 'No point was run twice, so noise in the runs is hard to tell from the model’s own error. If the simulation is random, repeat a few points.';
}
