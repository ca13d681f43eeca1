// Which inputs give this? Designs whose expected outputs lie in given windows.
import {api} from '../api.js';
import {card, field, fill, h, muted, notice, select, stack, table} from '../ui.js';
import {chance, label} from '../format.js';
import {chosenValue, designColumns, estimateCell, guessBadge, whatIfLink} from '../designs.js';
import {choices} from '../problem.js';
import {form, rowForm, submit, unseen} from '../registry/controls.js';
import {downloadRuns} from '../registry/next-runs.js';
import {knownOutputs} from './outputs.js';
import {doubts, isUnreliable} from './trust/verdict.js';

const box = (name, attributes) => h('input', {type: 'number', step: 'any', class: 'short', 'aria-label': name, ...attributes});
const valueOf = control => (control.value === '' ? undefined : control.type === 'number' ? control.valueAsNumber : control.value);

export default async function targets(page) {
  const {study, path, model, signal} = page;
  const windows = knownOutputs(study, model).map(output => ({output, min: box(`${output.name}, at least`), max: box(`${output.name}, at most`)}));
  const holds = study.inputs.map(input => ({input, control: input.type === 'categorical'
    ? select([['', 'Free'], ...input.levels], '', () => {})
    : box(`Hold ${input.name} at`, {placeholder: 'Free', min: input.min, max: input.max})}));
  const result = stack();
  return stack(card('Which inputs give this?', form(problem => [
    muted('Say where the mean of one or more outputs should lie. To calibrate a simulation, give the values that you measured, with some room around them.'),
    h('div', {class: 'windows'}, table([{title: 'Output', cell: each => label(each.output)}, {title: 'At least', cell: each => each.min}, {title: 'At most', cell: each => each.max}], windows)),
    h('details', {}, h('summary', {}, 'Hold some inputs fixed'), h('div', {class: 'row form'}, holds.map(({input, control}) => field(label(input), control)))),
    problem, h('div', {}, submit('Find inputs')),
  ], async () => {
    const aimed = windows.filter(({min, max}) => valueOf(min) != null || valueOf(max) != null);
    fill(result);
    if (aimed.length === 0) throw new Error('Give at least one output a lower or an upper end.');
    const question = {
      targets: Object.fromEntries(aimed.map(({output, min, max}) => [output.name, {min: valueOf(min), max: valueOf(max)}])),
      fixed: Object.fromEntries(holds.map(({input, control}) => [input.name, valueOf(control)])),
    };
    const reply = await api('POST', `${path}/solve`, {body: {...question, model: String(model.version)}, signal});
    fill(result, solution(page, aimed.map(each => each.output), reply), page.may('contributor') && moreRuns(page, question));
  })), result);
}

function solution({study, model}, outputs, {found, designs, plausible, advice}) {
  const rough = isUnreliable(study, model, outputs);
  const left = input => {
    const {min, max, levels} = plausible[input.name];
    return input.type === 'categorical' ? levels.join(', ') : [...new Set([min, max].map(end => chosenValue(input, end, true)))].join(' to ');
  };
  return [
    card(found ? 'Designs that hit the targets' : 'None hits the targets; these come nearest', doubts(study, model, outputs), notice(found ? '' : 'warn', advice), table([
      {title: 'Chance', numeric: true, cell: design => chance(design.chance)},
      ...outputs.map(output => ({title: `Mean ${label(output)}`, numeric: true, cell: design => estimateCell(design.outputs[output.name])})),
      ...designColumns(study, rough),
      designs.some(guessBadge) && {title: 'Doubts', cell: guessBadge},
      {title: unseen('Open'), cell: design => whatIfLink(study, design.inputs)},
    ].filter(Boolean), designs)),
    Object.keys(plausible).length > 0 && card('What cannot be ruled out', table([
      {title: 'Input', cell: label}, {title: 'Still plausible', cell: input => h('strong', {}, left(input))}, {title: 'Allowed', cell: choices},
    ], study.inputs.filter(input => Object.hasOwn(plausible, input.name)))),
  ];
}

function moreRuns(page, question) {
  const designs = h('input', {type: 'number', class: 'short', min: 1, max: 1000, value: 10, required: true});
  const result = h('div', {class: 'stack', role: 'status'});
  return card('Runs that sharpen the answer',
    rowForm(field('Designs', designs), 'Download as CSV', async () => fill(result, await downloadRuns(page, {...question, count: designs.valueAsNumber}))), result);
}
