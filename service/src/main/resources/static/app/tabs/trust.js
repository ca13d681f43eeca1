// Can I trust it? Every output's verdict, then the evidence for one.
import {api} from '../api.js';
import {action, awaited, badge, card, figure, fill, h, muted, stack, table} from '../ui.js';
import {count, number, percent} from '../format.js';
import {knownOutputs, mainOutput, unknownOutputsNote, withUnit} from './outputs.js';
import {coverageEvidence, learningEvidence, predictedAgainstObserved, residuals} from './trust/evidence.js';
import {loadSuspects, suspectedIn, suspects} from './trust/suspects.js';
import {overview, verdict} from './trust/verdict.js';

export default async function trust(page) {
  const {study, path, model, signal} = page;
  const found = await loadSuspects(page);
  const outputs = knownOutputs(study, model);
  const report = stack();
  const verdicts = h('div');

  function show(output) {
    const quality = model.outputs[output.name];
    const ask = route => api('GET', `${path}/models/${model.version}/${route}`, {query: {output: output.name}, signal});
    let validation;
    const validated = draw => awaited(async () => {
      validation ??= ask('validation').catch(error => {
        validation = undefined;
        throw error;
      });
      const reply = await validation;
      return reply.points.length > 1 ? draw(reply, {study, output, quality, isSuspect: suspectedIn(found, output)}) : muted('The points are too few to hold any out for a test.');
    });
    fill(verdicts, overview(study, model, outputs, each => (each === output ? muted('Shown below') : action('Evidence', () => show(each), {'aria-label': `Show the evidence for ${each.name}`}))));
    fill(report,
      verdict(study, model, output),
      keyFigures(model, output),
      card('Runs that may be wrong', suspects(page, found)),
      h('div', {class: 'grid'},
        card('Predicted against observed', validated(predictedAgainstObserved)),
        card('Where it misses', validated(residuals)),
        card('Do its intervals hold?', validated(coverageEvidence)),
        card('Would more runs help?', awaited(async () => learningEvidence(await ask('learning-curve'), output)))),
      choice(quality, output));
  }

  show(mainOutput(study, outputs));
  return stack(outputs.length > 1 && card(null, verdicts), unknownOutputsNote(study, model), report);
}

function keyFigures(model, output) {
  const {scores, points} = model.outputs[output.name];
  const amount = value => (value == null ? '–' : withUnit(number(value, 3), output));
  return card(null, h('div', {class: 'figures'},
    figure('Variation explained', percent(scores.r2 == null ? null : Math.max(0, scores.r2)), 'R² on points it had not seen'),
    figure('Typical error', amount(scores.rmse), 'Root mean square'),
    figure('Close enough', percent(scores.recognized), scores.tolerance != null && `Within ± ${amount(scores.tolerance)}`),
    figure('95% intervals held', percent(scores.coverage), 'Near 95% is right'),
    figure('Learned from', count(points, 'point'), `Version ${model.version} read ${count(model.provenance.runs, 'run')}`)));
}

function choice({explanation, members}, output) {
  const ranked = [...members].sort((a, b) => b.weight - a.weight || (a.rmse ?? Number.MAX_VALUE) - (b.rmse ?? Number.MAX_VALUE));
  return card('How the model was chosen', h('p', {}, explanation),
    members.length > 1 && h('details', {}, h('summary', {}, `All ${members.length} candidates`), table([
      {title: 'Candidate', cell: member => member.description},
      {title: 'Family', cell: member => member.family},
      {title: output.unit ? `Typical error (${output.unit})` : 'Typical error', numeric: true, cell: member => number(member.rmse, 3)},
      {title: 'Share of the prediction', numeric: true, cell: member => (member.weight > 0 ? badge(percent(member.weight)) : 'Left out')},
    ], ranked)));
}
