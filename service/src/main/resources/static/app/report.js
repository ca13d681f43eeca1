// The report: one HTML file with everything in it, built from the parts that the pages show.
import {api, saveFile} from './api.js';
import {card, h, muted, notice, stack} from './ui.js';
import {count, label, time} from './format.js';
import {objectivesOf, outputsAtStake, problemInWords} from './problem.js';
import {fileName} from './registry/columns.js';
import {knownOutputs, unknownOutputsNote} from './tabs/outputs.js';
import {front} from './tabs/search/front.js';
import {progress} from './tabs/search/progress.js';
import {recommendation} from './tabs/search/recommendation.js';
import {standing} from './tabs/search/selections.js';
import {coverageEvidence, predictedAgainstObserved} from './tabs/trust/evidence.js';
import {suspectedIn} from './tabs/trust/suspects.js';
import {verdict} from './tabs/trust/verdict.js';
import {rememberedPins} from './tabs/what-if/address.js';
import {comparison} from './tabs/what-if/scenarios.js';

const STYLES = ['app', 'explore', 'registry', 'report'];
const MOST_OUTPUTS_WITH_CHARTS = 6;
const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

export async function downloadReport(page) {
  const [sections, styles] = await Promise.all([
    Promise.all([heading, question, answer, scenarios, selection, trust].map(section => section(page))),
    Promise.all(STYLES.map(async name => (await fetch(`/app/${name}.css`)).text()))]);
  const title = h('title', {}, `${page.study.name}: report`).outerHTML;
  saveFile(fileName(page.study, '-report.html'), `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">${title}<style>${styles.join('\n')}</style></head>
<body>${frozen(h('main', {class: 'stack'}, sections)).outerHTML}</body></html>`);
}

/** Without controls, and with pictures for charts. They go in a document that loads nothing, as this page may not show them. */
function frozen(content) {
  const pictures = [...content.querySelectorAll('.chart-frame')].map(frame => (frame.closest('.grid, .slices') ? frame.picture(420, 300) : frame.picture()).toDataURL());
  const inert = document.implementation.createHTMLDocument();
  const copy = inert.importNode(content, true);
  copy.querySelectorAll('.chart-frame').forEach((frame, at) => frame.replaceWith(
    Object.assign(inert.createElement('img'), {src: pictures[at], alt: frame.firstChild.getAttribute('aria-label')})));
  copy.querySelectorAll('.screen-only, button').forEach(each => each.remove());
  copy.querySelectorAll('details').forEach(each => (each.open = true));
  copy.querySelectorAll('.long').forEach(each => each.classList.remove('long'));
  return copy;
}

const get = ({path, signal}, route, query) => api('GET', `${path}/${route}`, {query, signal});

const heading = ({study, model, user}) => h('header', {class: 'stack'}, h('h1', {}, study.name), study.description && h('p', {}, study.description),
  muted(`Made by ${user.name} with Understudy on ${time(Date.now())}, from ${count(study.observationCount, 'observation')}`,
    study.withdrawnCount > 0 && `; ${study.withdrawnCount} more ${study.withdrawnCount === 1 ? 'was' : 'were'} withdrawn`, '. ',
    model ? `Model version ${model.version}, trained on ${time(model.createdAt)}.` : 'No model has been trained yet.'));

const question = ({study}) => card('The question', problemInWords(study));

async function answer(page) {
  const objectives = objectivesOf(page.study).length;
  if (objectives === 0) return card('The recommendation', muted('The study has no objective, so no design is recommended.'));
  try {
    const [found, best, records] = await Promise.all([objectives > 1 && get(page, 'front'), get(page, 'best'), get(page, 'progress')]);
    return [
      card('The recommendation', recommendation(page, best, {alone: true})),
      found && card('The best trade-offs', front(page, found)),
      card('How the search went', progress(page, records)),
    ];
  } catch (error) {
    if (error.status !== 409) throw error;
    return card('The recommendation', notice('warn', 'There is none yet. ', error.message));
  }
}

async function scenarios({study, model, path, signal}) {
  const pins = rememberedPins(study);
  if (!model || pins.length === 0) return null;
  const {intervals} = await api('POST', `${path}/interval`, {body: {model: String(model.version), points: pins.map(pin => pin.inputs)}, signal});
  return card('Scenarios', comparison({study, model, outputs: knownOutputs(study, model)}, pins.map((pin, at) => ({...pin, ...intervals[at]})), 'mean'));
}

async function selection(page) {
  const latest = (await get(page, 'selections', {limit: 5})).selections.find(each => ['running', 'decided'].includes(each.state));
  return latest && card('Which candidate is best?', standing(page, await get(page, `selections/${latest.id}`)));
}

async function trust(page) {
  const {study, model} = page;
  if (!model) return card('How far to trust it', notice('warn', 'No model has been trained, so nothing has tested how well the runs can be predicted.'));
  const known = knownOutputs(study, model);
  const outputs = [...new Set([...outputsAtStake(study).filter(output => known.includes(output)), ...known])];
  const suspects = await get(page, 'suspects');
  const parts = await Promise.all(outputs.map(async (output, at) => {
    const held = at < MOST_OUTPUTS_WITH_CHARTS && await get(page, `models/${model.version}/validation`, {output: output.name});
    return [h('h3', {}, label(output)), verdict(study, model, output), held.points?.length > 1 && h('div', {class: 'grid'},
      stack(predictedAgainstObserved(held, {study, output, quality: model.outputs[output.name], isSuspect: suspectedIn(suspects, output)})),
      stack(coverageEvidence(held, {output})))];
  }));
  return card('How far to trust it', unknownOutputsNote(study, model),
    suspects.suspects.map(suspect => notice('warn', `Still in use, though suspect in ${suspect.output}: ${suspect.reason}`)), parts);
}
