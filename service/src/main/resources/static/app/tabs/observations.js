// The stored runs, a page at a time. The service sorts and filters them.
import {api, download, downloadCsv} from '../api.js';
import {action, awaited, badge, empty, fill, h, muted, stack, table} from '../ui.js';
import {count, label, number} from '../format.js';
import {whatIfLink} from '../designs.js';
import {buttons, panel, row, unseen, when} from '../registry/controls.js';
import {fileName, importLink, setting} from '../registry/columns.js';
import {restoreRun, uploads, withdraw, withdrawals} from '../registry/withdrawals.js';
import {filterBar} from './observations/filters.js';
import {loadSuspects, suspectedIn, withdrawSuspect} from './trust/suspects.js';

const PAGE = 20;

// Outlives a refresh, so that withdrawing a run does not lose the user's place.
let view = {};

/** A column's title, which sorts by it and then reverses the order. Without a name it sorts by number. */
function sorter(title, name, reload) {
  const current = view.sort === name;
  return h('button', {type: 'button', class: 'sorter', 'aria-label': `Sort by ${title}`, onclick: async () => {
    Object.assign(view, {sort: name, descending: current && !view.descending, after: 0});
    await reload();
    [...document.querySelectorAll('.sorter')].find(each => each.getAttribute('aria-label') === `Sort by ${title}`)?.focus();
  }}, title, current && (view.descending ? ' ↓' : ' ↑'));
}

function columns(page, runs, {box, isSuspect, reload}) {
  const {study, may} = page;
  const optional = (title, key) => runs.some(run => run[key] != null) && {title, numeric: true, cell: run => run[key] ?? '–'};
  const status = run => [run.withdrawn && badge('Withdrawn', 'warn out-of-use'), run.failed && badge('Failed', 'bad'), isSuspect(run) && badge('Suspect', 'bad')].filter(Boolean);
  const toggle = run => (run.withdrawn ? action('Restore', () => restoreRun(page, run.number), {'aria-label': `Restore observation ${run.number}`})
    : isSuspect(run) && action('Withdraw', () => withdrawSuspect(page, [{first: run.number, last: run.number}], 'It lay far from the other runs.'),
      {'aria-label': `Withdraw observation ${run.number}`}));
  return [
    box && {title: unseen('Choose'), cell: run => !run.withdrawn && box(run)},
    {title: sorter('No.', undefined, reload), cell: run => run.number},
    runs.some(run => status(run).length > 0) && {title: 'Status', cell: run => h('div', {class: 'row close'}, status(run), may('contributor') && toggle(run))},
    ...study.inputs.map(input => ({title: sorter(label(input), input.name, reload), numeric: input.type !== 'categorical', cell: run => setting(run.inputs[input.name])})),
    ...study.outputs.map(output => ({title: sorter(label(output), output.name, reload), numeric: true, cell: run => h('strong', {}, number(run.outputs[output.name], 5))})),
    optional('Mean of runs', 'count'),
    optional('Replication', 'replication'),
    optional('Upload', 'upload'),
    {title: 'Received', cell: run => when(run.receivedAt)},
    {title: unseen('Open'), cell: run => buttons(whatIfLink(study, run.inputs))},
  ].filter(Boolean);
}

function chooser(page) {
  const chosen = new Set();
  const button = h('button', {type: 'button', disabled: true,
    onclick: () => withdraw(page, count(chosen.size, 'observation'), {observations: [...chosen]})}, 'Withdraw ticked');
  const box = run => h('input', {type: 'checkbox', checked: chosen.has(run.number), 'aria-label': `Choose observation ${run.number}`, onchange: event => {
    if (event.target.checked) chosen.add(run.number);
    else chosen.delete(run.number);
    fill(button, chosen.size === 0 ? 'Withdraw ticked' : `Withdraw ${chosen.size} ticked`).disabled = chosen.size === 0;
  }});
  return {button, box};
}

function browser(page, stored, found) {
  const {study, path, may, signal} = page;
  if (view.path !== path || view.createdAt !== study.createdAt) view = {path, createdAt: study.createdAt, after: 0, filters: []};
  const choice = may('contributor') ? chooser(page) : {};
  const suspected = study.outputs.map(output => suspectedIn(found, output));
  const isSuspect = run => !run.withdrawn && suspected.some(test => test(run.number));
  const shown = h('p', {class: 'muted', role: 'status', 'data-role': 'shown'});
  let next;
  let total;
  let latest = 0;
  const go = changes => {
    Object.assign(view, changes);
    return list.reload();
  };
  const turn = (text, target) => h('button', {type: 'button', onclick: () => go({after: Math.max(0, target())})}, text);
  const back = [turn('First', () => 0), turn('Previous', () => view.after - PAGE)];
  const forward = [turn('Next', () => next), turn('Last', () => total - PAGE)];
  const list = awaited(async () => {
    const {after, sort, descending, status, filters} = view;
    const asked = ++latest;
    const reply = await api('GET', `${path}/observations`, {query: {after, limit: PAGE, sort, descending: descending || undefined, status, filter: filters.map(each => each.text)}, signal});
    const runs = reply.observations;
    if (asked === latest) {
      if (runs.length === 0 && after > 0) go({after: 0});
      next = reply.next;
      total = reply.total ?? Math.max(stored, after + runs.length);
      back.forEach(button => (button.disabled = after === 0));
      forward.forEach(button => (button.disabled = next == null));
      fill(shown, runs.length > 0 && `${number(after + 1)} to ${number(after + runs.length)} of ${number(total)}`);
    }
    return runs.length === 0 ? muted('No observation matches.') : table(columns(page, runs, {box: choice.box, isSuspect, reload: () => go({})}), runs);
  });
  const bar = filterBar(study, () => view, changes => go({...changes, after: 0}));
  const target = h('input', {type: 'number', class: 'short', min: 1, max: stored, required: true, placeholder: 'Go to no.', 'aria-label': 'Go to observation number'});
  const jump = h('form', {onsubmit: event => {
    event.preventDefault();
    go({after: target.valueAsNumber - 1, sort: undefined, descending: false, status: undefined, filters: []});
    bar.draw();
  }}, target);
  return [bar, h('div', {class: 'row apart'}, row(choice.button, shown), h('nav', {class: 'row close', 'aria-label': 'Pages of observations'}, back, forward, jump)), list];
}

export default async function observations(page) {
  const {study, path, may} = page;
  const stored = study.observationCount + (study.withdrawnCount ?? 0);
  const add = may('contributor') && h('a', {class: 'button primary', href: importLink(study)}, 'Add a file');
  if (stored === 0) return empty('No observations yet', 'An observation is the result of one simulation run. They come from a results file, or from a program as the Connect tab shows.', add);
  // The marks need a model, which nothing else here does.
  const found = await loadSuspects(page).catch(() => ({suspects: []}));
  return stack(
    panel('Observations', [
      action('Export as CSV', () => downloadCsv(`${path}/observations`, fileName(study, '.csv')), {'data-role': 'export'}),
      action('Export as archive', () => download(`${path}/archive`, fileName(study, '.zip'), 'application/zip')),
      add,
    ], muted('Outputs are in bold; click a title to sort. The CSV has every observation in use, with all its digits. The archive has the whole study with its versions, for another installation.'),
    browser(page, stored, found)),
    uploads(page),
    withdrawals(page));
}
