// The stored runs, a page at a time. They are numbered without gaps, so any page is one cheap request.
import {api, download} from '../api.js';
import {action, awaited, badge, empty, fill, h, muted, stack, table} from '../ui.js';
import {count, label, number} from '../format.js';
import {panel, row, unseen, when} from '../registry/controls.js';
import {fileName, importLink, inputColumns} from '../registry/columns.js';
import {uploads, withdraw, withdrawals} from '../registry/withdrawals.js';

const PAGE = 20;

// Outlives a refresh, so that withdrawing a run does not lose the user's place.
let place = {path: null, after: 0};

function status(run) {
  return h('div', {class: 'row close'}, run.withdrawn && badge('Withdrawn', 'warn out-of-use'), run.failed && badge('Failed', 'bad'));
}

function columns(study, runs, box) {
  const optional = (title, key) => runs.some(run => run[key] != null) && {title, numeric: true, cell: run => run[key] ?? '–'};
  return [
    box && {title: unseen('Choose'), cell: run => !run.withdrawn && box(run)},
    {title: 'No.', cell: run => run.number},
    runs.some(run => run.withdrawn || run.failed) && {title: 'Status', cell: status},
    ...inputColumns(study),
    ...study.outputs.map(output => ({title: label(output), numeric: true, cell: run => h('strong', {}, number(run.outputs[output.name], 5))})),
    optional('Mean of runs', 'count'),
    optional('Replication', 'replication'),
    optional('Upload', 'upload'),
    {title: 'Received', cell: run => when(run.receivedAt)},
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

function browser(page, total) {
  const {study, path, may, signal} = page;
  if (place.path !== path || place.after >= total) place = {path, after: 0};
  const choice = may('contributor') ? chooser(page) : {};
  const shown = h('p', {class: 'muted', role: 'status'});
  let next;
  const go = after => {
    place.after = Math.max(0, after);
    list.reload();
  };
  const turn = (text, target) => h('button', {type: 'button', onclick: () => go(target())}, text);
  const back = [turn('First', () => 0), turn('Previous', () => place.after - PAGE)];
  const forward = [turn('Next', () => next), turn('Last', () => total - PAGE)];
  const list = awaited(async () => {
    const {after} = place;
    const reply = await api('GET', `${path}/observations`, {query: {after, limit: PAGE}, signal});
    const runs = reply.observations;
    if (after === place.after) {
      next = reply.next;
      back.forEach(button => (button.disabled = after === 0));
      forward.forEach(button => (button.disabled = next == null));
      fill(shown, `${number(after + 1)} to ${number(after + runs.length)} of ${number(Math.max(total, after + runs.length))}`);
    }
    return table(columns(study, runs, choice.box), runs);
  });
  const target = h('input', {type: 'number', class: 'short', min: 1, max: total, required: true, placeholder: 'Go to no.', 'aria-label': 'Go to observation number'});
  const jump = h('form', {onsubmit: event => {
    event.preventDefault();
    go(target.valueAsNumber - 1);
  }}, target);
  return [h('div', {class: 'row apart'}, row(choice.button, shown), h('nav', {class: 'row close', 'aria-label': 'Pages of observations'}, back, forward, jump)), list];
}

export default async function observations(page) {
  const {study, path, may} = page;
  const total = study.observationCount + (study.withdrawnCount ?? 0);
  const add = may('contributor') && h('a', {class: 'button primary', href: importLink(study)}, 'Add a file');
  if (total === 0) return empty('No observations yet', 'An observation is the result of one simulation run. They come from a results file, or from a program as the Connect tab shows.', add);
  return stack(
    panel('Observations', [
      action('Export as CSV', () => download(`${path}/observations`, fileName(study, '.csv'), 'text/csv')),
      action('Export as archive', () => download(`${path}/archive`, fileName(study, '.zip'), 'application/zip')),
      add,
    ], muted('Outputs are in bold. The CSV has every observation in use, with all its digits. The archive has the whole study with its versions, for another installation.'),
    browser(page, total)),
    uploads(page),
    withdrawals(page));
}
