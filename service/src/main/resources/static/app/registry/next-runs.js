// Asks what to simulate next, and lists the suggestions that await their results.
import {api, downloadCsv} from '../api.js';
import {action, card, field, fill, h, muted, notice, select, table} from '../ui.js';
import {count} from '../format.js';
import {whatIfLink} from '../designs.js';
import {objectivesOf} from '../problem.js';
import {actionsColumn, ask, done, paged, prose, rowForm, when} from './controls.js';
import {fileName, importLink, inputColumns} from './columns.js';

const DAY = 86400;
const USUAL_DAYS = 7;
const STRATEGIES = [
  {name: 'optimize', title: 'Find the best design', help: 'Runs where a better design is most likely to turn up.', possible: study => objectivesOf(study).length > 0},
  {name: 'accuracy', title: 'Make the model more accurate', help: 'Runs where the model is least sure.'},
  {name: 'space-filling', title: 'Cover the ranges evenly', help: 'Runs spread over the whole of every range. A good start for a new study.'},
  {name: 'local-search', title: 'Refine near the best', help: 'Small moves away from the best design so far.', possible: study => study.objective && study.observationCount > 0},
  {name: 'random', title: 'Draw at random', help: 'Runs drawn by chance, for instance to check the model independently.'},
];

const save = (study, path, ending, query = '') => downloadCsv(`${path}/suggestions/file${query}`, fileName(study, ending));

function saved(study, {suggestions, note}) {
  if (suggestions.length === 0) return notice('warn', note ?? 'There is nothing to suggest until pending results have come in.');
  const runs = suggestions.reduce((sum, suggestion) => sum + suggestion.replications, 0);
  return [
    notice('good', `The file has ${count(runs, 'run')} of ${count(suggestions.length, 'design')}, a row for each run with the seed to use. `,
      'Fill in the outputs, with NA for a run that failed, and ', h('a', {href: importLink(study)}, 'add the file'), '. Rows that you leave empty stay pending.'),
    note && notice('warn', note),
  ];
}

/** Reserves runs, saves their file, and gives what to tell the user. */
export async function downloadRuns({study, path}, request, days = USUAL_DAYS) {
  // Not cancelled on leaving: the service reserves the runs anyway, so the file should arrive.
  const reply = await api('POST', `${path}/suggestions`, {body: {...request, reservationSeconds: DAY * days}});
  const ids = reply.suggestions.map(each => each.id);
  if (ids.length > 0) await save(study, path, '-next-runs.csv', `?after=${ids[0] - 1}&limit=${ids.length}`);
  return saved(study, reply);
}

function commonSeeds({study, path, may, refresh}) {
  const on = Boolean(study.commonRandomNumbers);
  if (!on && (objectivesOf(study).length === 0 || study.outputs.every(output => output.deterministic))) return null;
  const change = action(on ? 'Turn off' : 'Turn on', async () => {
    await api('PATCH', path, {body: {commonRandomNumbers: !on}});
    await done(`Common random numbers are ${on ? 'off' : 'on'}.`, refresh);
  }, {'aria-label': `Turn ${on ? 'off' : 'on'} common random numbers`});
  return h('div', {class: 'row apart'}, muted(on
    ? 'Common random numbers are on: different designs may get the same seed.'
    : 'Common random numbers are recommended: designs that share seeds are compared more sharply. Leave them off if you name files by the seed alone.'),
  may('owner') && change);
}

function request(page, changed) {
  const {study} = page;
  const offered = STRATEGIES.filter(each => !each.possible || each.possible(study));
  const help = muted(offered[0].help);
  const strategy = select(offered.map(each => [each.name, each.title]), offered[0].name, name => fill(help, offered.find(each => each.name === name).help));
  const designs = h('input', {type: 'number', class: 'short', min: 1, max: 1000, value: 10, required: true});
  const days = select([['1', '1 day'], ['7', '1 week'], ['30', '30 days']], `${USUAL_DAYS}`, () => {});
  const result = h('div', {class: 'stack', role: 'status'}, help);
  const fields = [field('Purpose', strategy), field('Designs', designs), field('Reserve for', days)];
  return card('Next runs to do', rowForm(fields, 'Download as CSV', async () => {
    fill(result, muted('Choosing runs…'));
    try {
      fill(result, help, await downloadRuns(page, {strategy: strategy.value, count: designs.valueAsNumber}, days.value));
    } catch (error) {
      fill(result, help);
      throw error;
    }
    await changed();
  }), result, commonSeeds(page));
}

export function nextRuns(page) {
  const {study, path, may, signal} = page;
  const release = ({id}) => action('Release', () => ask({
    title: `Release suggestion ${id}?`, label: 'Release',
    text: 'Its design may then be given to someone else. A result that arrives later is still stored.',
  }, async () => {
    await api('DELETE', `${path}/suggestions/${id}`);
    await done(`Suggestion ${id} is released.`, pending.reload);
  }), {'aria-label': `Release suggestion ${id}`});
  const downloadAll = action('Download all', () => save(study, path, '-pending-runs.csv'));
  const columns = [
    {title: 'Suggestion', cell: each => each.id},
    ...inputColumns(study),
    {title: 'Runs', numeric: true, cell: each => each.replications},
    {title: 'Why', cell: each => prose(each.reason)},
    {title: 'Reserved until', cell: each => when(each.expiresAt)},
    actionsColumn(each => [whatIfLink(study, each.inputs), may('contributor') && release(each)]),
  ].filter(Boolean);
  const pending = paged({
    path: `${path}/suggestions`, list: 'suggestions', signal,
    none: 'None. A suggested design waits here until its result arrives, so that no two people simulate the same one.',
    render: items => [h('div', {class: 'row apart'}, muted('Handed out, and waiting for results.'),
      h('div', {class: 'row'}, downloadAll, may('contributor') && h('a', {class: 'button', href: importLink(study)}, 'Add their results'))), table(columns, items)],
  });
  return [may('contributor') && request(page, pending.reload), card('Pending suggestions', pending)];
}
