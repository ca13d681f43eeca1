// Turns an output's scores into advice. It is never kinder than the service's own warning.
import {badge, h, notice, table} from '../../ui.js';
import {count, label, number, percent} from '../../format.js';
import {withUnit} from '../outputs.js';

const LEAST_R2_FOR_VALUES = 0.9;
const LEAST_POINTS = 20;
const LEAST_POINTS_AN_INPUT = 3;
const MOST_UNSEEN_SHARE = 0.25;
const MARKS = {good: '✓', warn: '!', bad: '✕'};

const hasFewPoints = (study, quality) => quality.points < Math.max(LEAST_POINTS, LEAST_POINTS_AN_INPUT * study.inputs.length);

/** For each output, the worst first. */
function judgements(study, model, outputs) {
  const tones = Object.keys(MARKS);
  return outputs.map(output => {
    if (!model || !Object.hasOwn(model.outputs, output.name)) {
      return {output, tone: 'bad', headline: 'Not yet', warning: 'No served model has learned it, so nothing has tested how well it can be predicted.'};
    }
    const quality = model.outputs[output.name];
    const [tone, headline] = judge(model, quality, hasFewPoints(study, quality));
    return {output, tone, headline, warning: quality.warning};
  }).sort((a, b) => tones.indexOf(b.tone) - tones.indexOf(a.tone));
}

export const isUnreliable = (study, model, outputs) => judgements(study, model, outputs)[0]?.tone === 'bad';

/** To stand beside a number that rests on these outputs. None if nothing speaks against it. */
export function verdictBadge(study, model, outputs) {
  const [worst] = judgements(study, model, outputs);
  return worst && worst.tone !== 'good' && h('span', {title: worst.warning ?? worst.headline}, badge(worst.tone === 'bad' ? 'Do not rely' : 'Use with care', worst.tone));
}

/** To stand before an answer that rests on these outputs. */
export function doubts(study, model, outputs) {
  return judgements(study, model, outputs).filter(({tone}) => tone !== 'good').map(({output, tone, headline, warning}) =>
    notice(tone, h('strong', {'data-role': 'doubt'}, `${output.name}: `), warning ?? `Can I trust it? ${headline}.`));
}

/** Every output's verdict at a glance. `control` gives what leads to an output's evidence. */
export function overview(study, model, outputs, control) {
  return h('div', {'data-role': 'verdicts'}, table([
    {title: 'Output', cell: ({output}) => [h('strong', {}, label(output)), h('div', {}, control(output))]},
    {title: 'Can I trust it?', cell: ({tone, headline}) => badge(`${MARKS[tone]} ${headline}`, `${tone} wrapping`)},
  ], judgements(study, model, outputs)));
}

export function verdict(study, model, output) {
  const quality = model.outputs[output.name];
  const few = hasFewPoints(study, quality);
  const [tone, headline] = judge(model, quality, few);
  const remarks = [
    few && tone !== 'bad' && `${count(quality.points, 'point')} for ${count(study.inputs.length, 'input')} is thin evidence: the scores may change much with the next runs.`,
    !quality.warning && noiseRemark(model, output, quality),
    model.unseenObservations > 0 && `It has not seen the newest ${count(model.unseenObservations, 'observation')}, and the scores say nothing about them.`,
    tone !== 'bad' && 'The scores hold for points like those simulated. Confirm a decision that matters with a real run.',
  ].filter(Boolean);
  return h('section', {class: `verdict ${tone}`, 'data-role': 'verdict'},
    h('span', {class: 'verdict-mark', 'aria-hidden': 'true'}, MARKS[tone]),
    h('div', {}, h('h2', {}, study.outputs.length > 1 && `${output.name}: `, headline), h('p', {}, accuracy(output, quality)), quality.warning && h('p', {}, quality.warning),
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
