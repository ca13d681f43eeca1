// Takes a results file, shows how it was read, lets the user correct that, and stores it.
import {api, studyPath} from './api.js';
import {action, awaited, card, field, figure, fill, h, muted, notice, select, stack, table, toast} from './ui.js';
import {count, label, number} from './format.js';

const ROLES = [['input', 'Input'], ['category', 'Input, a category'], ['output', 'Output'], ['ignore', 'Ignore'], ['run', 'Run number'],
  ['step', 'Time step'], ['replication', 'Replication'], ['seed', 'Seed'], ['count', 'Number of runs'],
  ['deviation', 'Deviation of the output before'], ['variance', 'Variance of the output before'], ['failed', 'Failure flag']];
const FOUND_ROLES = {constant: 'Input, never varied', unknown: 'Choose…'};

export default async function importPage({signal, dropped}) {
  const target = new URLSearchParams(location.hash.split('?')[1]).get('study');
  const place = stack();
  const take = file => fill(place, review({file, target, roles: new Map(), outputs: new Set(), options: new Map(), key: randomKey()}, signal));
  return stack(
    h('h1', {}, target ? `Add runs to ${target}` : 'New study from a file'),
    dropZone(take, dropped),
    place);
}

const randomKey = () => crypto.getRandomValues(new Uint32Array(4)).join('-');

function dropZone(take, dropped) {
  const input = h('input', {type: 'file', onchange: () => input.files[0] && take(input.files[0])});
  const zone = h('label', {
    class: 'drop',
    ondragover: event => {
      event.preventDefault();
      zone.classList.add('over');
    },
    ondragleave: () => zone.classList.remove('over'),
    ondrop: event => {
      event.preventDefault();
      zone.classList.remove('over');
      input.files = event.dataTransfer.files;
      input.dispatchEvent(new Event('change'));
    },
  }, h('strong', {}, 'Drop a results file here, or choose one'), input,
  muted('CSV, text, Excel or JSON, or the output of NetLogo, Dakota, JaamSim, Mesa, OMNeT++, Optuna, Ansys or COMSOL. Nothing is stored until you say so.'));
  if (dropped) {
    input.files = dropped;
    take(dropped[0]);
  }
  return zone;
}

function send(draft, extra, request) {
  const query = new URLSearchParams([...draft.options, ...Object.entries(extra)].filter(([, value]) => value));
  draft.outputs.forEach(name => query.append('outputs', name));
  draft.roles.forEach((role, name) => draft.outputs.has(name) || query.append('column', `${role}:${name}`));
  return api('POST', `${draft.target ? `${studyPath(draft.target)}/observations` : '/imports'}?${query}`, {file: draft.file, ...request});
}

function review(draft, signal) {
  const name = h('input', {name: 'study', value: draft.file.name.replace(/\.[^.]*$/, '').replace(/[/\\%;]/g, ' ').trim() || 'study'});
  const preview = awaited(async () => {
    const {reading} = await send(draft, {dryRun: 'true', name: !draft.target && draft.key}, {signal});
    return [outcome(reading), columns(reading, draft, preview.reload), confirmation(reading, draft, name)];
  });
  return [preview, format(draft, preview.reload)];
}

function outcome(reading) {
  return card('How it was read',
    muted(`${reading.format}; ${reading.layout}`),
    h('div', {class: 'figures'},
      figure('Runs', number(reading.runs)), figure('Distinct points', number(reading.points)), figure('Failed runs', number(reading.failedRuns ?? 0))),
    reading.omittedRows.map(rows => muted(`Left out ${count(rows.rows, 'row')}, the first at line ${rows.firstLine}: ${rows.reason}`)),
    reading.warnings.map(warning => notice('warn', warning)));
}

function columns(reading, draft, reread) {
  const choose = async (column, role) => {
    draft.roles.set(column.name, role);
    // Naming all the outputs makes the other usable columns inputs.
    const outputs = reading.columns.filter(other => (draft.roles.get(other.name) ?? other.role) === 'output');
    draft.outputs = new Set(draft.target ? [] : outputs.map(other => other.name));
    await reread();
    [...document.querySelectorAll('select[data-column]')].find(control => control.dataset.column === column.name)?.focus();
  };
  const found = column => (column.proposedRole ? `Choose… (likely ${column.proposedRole})` : FOUND_ROLES[column.role]);
  const role = column => select([...(column.role in FOUND_ROLES ? [[column.role, found(column)]] : []), ...ROLES], column.role,
    chosen => choose(column, chosen), {'data-column': column.name, 'aria-label': `Role of ${column.name}`});
  const undecided = reading.columns.some(column => column.role === 'unknown');
  return card('Columns',
    undecided
      ? proposal(reading, draft, reread)
      : reading.questions.map(question => notice('warn', question)),
    table([
      {title: 'Column', cell: column => h('strong', {}, label(column))},
      {title: 'Role', cell: role},
      {title: 'Values', cell: column => (column.min == null ? column.examples.join(', ') : `${number(column.min)} to ${number(column.max)}`)},
      {title: 'Empty', numeric: true, cell: column => number(column.missing ?? 0)},
      {title: 'Why', cell: column => muted(column.reason)},
    ], reading.columns));
}

function proposal(reading, draft, reread) {
  const outputs = reading.columns.filter(column => column.proposedRole === 'output').map(column => column.name);
  const accept = async () => {
    draft.options.set('acceptProposal', 'true');
    await reread();
    document.querySelector('[data-role=import]')?.focus();
  };
  return notice('',
    h('p', {}, 'The file does not show which columns are results. Set those to Output, and the others become inputs.'),
    outputs.length > 0 && [
      h('p', {}, 'The likeliest outputs are ', h('strong', {}, outputs.join(', ')), '.'),
      action('Use these outputs', accept, {class: 'primary', 'data-role': 'accept-proposal'})]);
}

function confirmation(reading, draft, name) {
  const outputs = reading.columns.filter(column => column.role === 'output').map(column => column.name);
  const goals = ['minimize', 'maximize'].flatMap(goal => outputs.map(output => [JSON.stringify({[goal]: output}), `${goal} ${output}`]));
  const goal = select([['{}', 'None for now'], ...goals], '{}', () => {});
  const store = async () => {
    const study = draft.target ?? name.value.trim();
    const extra = draft.target ? {} : {name: study, ...JSON.parse(goal.value)};
    await send(draft, extra, {headers: {'Idempotency-Key': draft.key}});
    toast(`Stored ${count(reading.runs, 'run')}.`);
    location.hash = `#${studyPath(study)}/${draft.target && reading.columns.some(column => column.name === 'suggestion') ? 'search' : 'trust'}`;
  };
  return card(null, h('div', {class: 'row form'},
    !draft.target && [field('Name of the study', name), field('Objective', goal)],
    action(draft.target ? 'Add these runs' : 'Create the study and train', store,
      {class: 'primary', 'data-role': 'import', disabled: reading.questions.length > 0})));
}

function format(draft, reread) {
  const set = option => value => {
    draft.options.set(option, value.trim());
    reread();
  };
  const text = (option, placeholder) => h('input', {placeholder, size: 14, onchange: event => set(option)(event.target.value)});
  const choice = (option, values) => select([['', 'Detect'], ...values], '', set(option));
  return card('If it was misread', h('div', {class: 'row form'},
    field('Decimal mark', choice('decimal', ['point', 'comma'])),
    field('Separator', choice('separator', ['comma', 'semicolon', 'tab', 'space', 'bar'])),
    field('Line of the column names', text('headerRow', 'Detect')),
    field('Sheet', text('sheet', 'Detect')),
    field('Encoding', text('encoding', 'Detect')),
    field('Value for a failed run', text('failureCode', 'such as -999'))));
}
