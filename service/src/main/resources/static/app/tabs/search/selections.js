// Which candidate is best? Starts a selection, hands out its runs and shows who is still in.
import {api} from '../../api.js';
import {action, awaited, badge, card, field, figure, fill, h, muted, notice, select, stack, table} from '../../ui.js';
import {count, estimate, exactPercent, number, toPrecisionOf} from '../../format.js';
import {designColumns, whatIfLink} from '../../designs.js';
import {goal, objectivesOf} from '../../problem.js';
import {ask, done, rowForm, unseen} from '../../registry/controls.js';
import {downloadRuns} from '../../registry/next-runs.js';
import {rememberedPins} from '../what-if/address.js';

const LEADERS = 5;
const LISTED = 20;
const MOST_SHOWN = 30;
const MOST_RUNS_AT_ONCE = 1000;
const STATES = {running: ['Running', ''], decided: ['Decided', 'good'], cancelled: ['Cancelled', 'warn'], failed: ['Failed', 'bad']};

export function selections(page) {
  const {path, may, signal} = page;
  let chosen;
  const place = awaited(async () => {
    const {selections: all} = await api('GET', `${path}/selections`, {query: {limit: LISTED}, signal});
    const id = chosen ?? (all.find(each => each.state === 'running') ?? all[0])?.id;
    const selection = id != null && await api('GET', `${path}/selections/${id}`, {signal});
    const show = next => {
      chosen = Number(next);
      return place.reload();
    };
    return [
      all.length > 1 && h('div', {class: 'row'}, field('Selection', select(all.map(each => [each.id, `No. ${each.id}, ${each.state}`]), id, show))),
      selection ? standing(page, selection) : muted('A selection runs a few candidates again and again, drops those that fall behind, and names the best with a stated confidence. It rests on those runs, and not on the model.'),
      may('contributor') && (selection.state === 'running' ? controls(page, selection, place.reload) : starter(page, show)),
    ];
  });
  return card('Which candidate is best?', place);
}

/** The service counts candidates from 0, as a program does. */
const inWords = text => text.replace(/candidates\[(\d+)\]/g, (_, index) => `No. ${Number(index) + 1}`);

export function standing({study}, selection) {
  const rank = ({leader, state, mean}) => [leader ? 0 : state === 'in' ? 1 : 2, mean == null ? Number.MAX_VALUE : selection.objective.goal === 'minimize' ? mean : -mean];
  const ranked = selection.candidates.toSorted((a, b) => rank(a)[0] - rank(b)[0] || rank(a)[1] - rank(b)[1]);
  const state = each => (each.state === 'in'
    ? badge(!each.leader ? 'Still in' : selection.state === 'decided' ? 'Winner' : 'Leading', each.leader ? 'good' : '')
    : each.state === 'failed' ? badge('Kept failing', 'bad') : muted('Beaten'));
  return stack(
    h('div', {class: 'row', 'data-role': 'selection'}, badge(...STATES[selection.state] ?? [selection.state]),
      `For the ${goal(study, selection.objective)}, with ${exactPercent(selection.confidence)} confidence, where a difference under ${number(selection.indifference, 6)} does not matter.`),
    h('div', {class: 'figures'}, figure('Still in', `${number(selection.remaining)} of ${number(selection.candidateCount)}`),
      figure('Runs made', number(selection.runs), selection.runsLeftAtMost != null && `At most about ${number(selection.runsLeftAtMost)} more`)),
    h('p', {}, inWords(selection.advice)), (selection.warnings ?? []).map(warning => notice('warn', inWords(warning))),
    table([
      {title: 'No.', cell: each => selection.candidates.indexOf(each) + 1}, {title: 'State', cell: state}, ...designColumns(study),
      {title: 'Runs', numeric: true, cell: each => number(each.runs)},
      {title: 'Mean', numeric: true, cell: each => (each.mean == null ? '–' : toPrecisionOf(each.mean, selection.indifference))},
      {title: 'Less the leader’s (95% interval)', numeric: true, cell: each => (each.difference ? estimate(each.difference).text : '–')},
      {title: unseen('Open'), cell: each => whatIfLink(study, each.inputs)},
    ], ranked.slice(0, MOST_SHOWN)),
    ranked.length > MOST_SHOWN && muted(`And ${count(ranked.length - MOST_SHOWN, 'more candidate')}, further behind.`));
}

function controls(page, {id, remaining, firstRuns}, reload) {
  const result = h('div', {class: 'stack', role: 'status'});
  const runs = h('input', {type: 'number', class: 'short', min: 1, max: MOST_RUNS_AT_ONCE, value: Math.min(MOST_RUNS_AT_ONCE, remaining * firstRuns), required: true});
  const cancel = action('Cancel the selection', () => ask({title: `Cancel selection ${id}?`, label: 'Cancel it', final: true, text: 'It ends without a winner. Its runs stay in the study.'}, async () => {
    await api('POST', `${page.path}/selections/${id}/cancel`);
    await done('The selection is cancelled.', reload);
  }));
  return [h('div', {class: 'row form apart'},
    rowForm(field('Most runs', runs), 'Download its next runs', async () => fill(result, await downloadRuns(page, {selection: id, count: runs.valueAsNumber}))), cancel), result];
}

function starter({study, path}, show) {
  const objectives = objectivesOf(study).filter(objective => objective.quantile == null && (objective.output != null || study.outputs.some(({name}) => Object.hasOwn(objective.terms, name))));
  if (objectives.length === 0) return muted('A selection compares means, and no objective of this study is the mean of an output.');
  const pins = rememberedPins(study);
  const among = select([...(pins.length > 1 ? [['pins', `The ${pins.length} pinned scenarios`]] : []), ['leaders', `The search’s ${LEADERS} leaders`]], null, () => {});
  const objective = select(objectives.map((each, at) => [at, goal(study, each)]), 0, () => {});
  const indifference = h('input', {type: 'number', step: 'any', class: 'short', min: 0, required: true, name: 'indifference'});
  const confidence = select([['0.9', '90%'], ['0.95', '95%'], ['0.99', '99%']], '0.95', () => {});
  return [rowForm([field('Among', among), objectivesOf(study).length > 1 && field('For the', objective), field('Least difference that matters', indifference), field('Confidence', confidence)], 'Start a selection', async () => {
    const candidates = among.value === 'pins' ? {candidates: pins.map(pin => pin.inputs)} : {leaders: LEADERS};
    const {id} = await api('POST', `${path}/selections`, {body: {...candidates, objective: objectives[objective.value], indifference: indifference.valueAsNumber, confidence: Number(confidence.value)}});
    await show(id);
  }), pins.length < 2 && muted('To choose the candidates yourself, pin them in What if?.')];
}
