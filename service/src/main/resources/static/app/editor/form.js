// The form that defines a study, new or existing.
import {action, card, fill, h, muted} from '../ui.js';
import {form, submit} from '../registry/controls.js';
import {definitionOf, draftOf, isLoneOutput, newInput, newTerm} from './draft.js';
import {choiceField, columnField, entries, linesField, numberField, textField, tickField} from './fields.js';
import {clearMistakes, showMistake} from './mistakes.js';

const TYPES = [['real', 'Any number'], ['integer', 'Whole number'], ['categorical', 'Category']];
const KINDS = [['', 'Tell from the runs'], ['non-negative', 'Never negative'], ['count', 'A count'], ['share', 'A share, 0 to 1'], ['yes-no', 'Yes or no, 1 or 0'], ['unbounded', 'Any number']];
const GOALS = [['minimize', 'As low as possible'], ['maximize', 'As high as possible']];
const MOST_OBJECTIVES = 4;

const naming = (column, place, fixed) => [
  textField('Name', column, 'name', `${place}.name`, {required: true, disabled: fixed, size: 16}),
  textField('Unit', column, 'unit', `${place}.unit`, {size: 6}),
];

/** Shows some fields only while they apply. Those that are hidden are also off, so that none blocks the form. */
function applying(fields, rules) {
  const update = () => rules.forEach(([some, applies]) => some.forEach(each => {
    each.hidden = !applies();
    each.querySelector('input, select, textarea').disabled = each.hidden;
  }));
  fields.flat().forEach(each => ['input', 'change', 'click'].forEach(kind => each.addEventListener(kind, update)));
  update();
  return fields;
}

function inputFields(input, place, fixed) {
  const range = [numberField('Lowest', input, 'min', `${place}.min`, {required: true}), numberField('Highest', input, 'max', `${place}.max`, {required: true}),
    numberField('Step', input, 'step', `${place}.step`, {placeholder: 'None'})];
  const numeric = [choiceField('Scale', input, 'scale', `${place}.scale`, [['', 'Linear'], ['log', 'Logarithmic']]),
    textField('Or only these values', input, 'values', `${place}.values`, {placeholder: '1 2 5 10', size: 8})];
  const levels = [linesField('Levels, one on each line', input, 'levels', `${place}.levels`, {required: true})];
  const isCategory = () => input.type === 'categorical';
  return applying([naming(input, place, fixed), choiceField('Type', input, 'type', `${place}.type`, TYPES, {disabled: fixed}), range, numeric, levels],
    [[range, () => !isCategory() && !input.values], [numeric, () => !isCategory()], [levels, isCategory]]);
}

const outputFields = (output, place, fixed) => [
  naming(output, place, fixed), choiceField('A run gives', output, 'kind', `${place}.kind`, KINDS),
  numberField('Lowest possible', output, 'min', `${place}.min`), numberField('Highest possible', output, 'max', `${place}.max`),
  textField('Values that mean a failed run', output, 'codes', `${place}.failure`, {placeholder: '-999', size: 8}),
  tickField('Always the same for the same inputs', output, 'deterministic'),
];

function sum(terms, place, columns) {
  const element = h('div', {class: 'terms', 'data-place': `${place}.terms`});
  const change = (edit, focus) => () => {
    edit();
    draw();
    [...element.querySelectorAll(focus)].at(-1).focus();
    element.dispatchEvent(new Event('change'));
  };
  const draw = () => fill(element, terms.map((term, index) => h('div', {class: 'row form'},
    columnField(index === 0 ? 'Quantity' : 'Plus', term, 'column', `${place}.term`, columns), numberField('Times', term, 'weight', `${place}.weight`, {required: true}),
    terms.length > 1 && action('×', change(() => terms.splice(index, 1), 'button'), {'aria-label': `Remove term ${index + 1}`}))),
  action('Add a term', change(() => terms.push(newTerm()), 'select'), {'data-add': `${place}.terms`}));
  return draw();
}

const bounds = (item, place) => [numberField('At least', item, 'min', `${place}.min`), numberField('At most', item, 'max', `${place}.max`)];

function goals(draft) {
  const numericInputs = () => draft.inputs.filter(input => input.type !== 'categorical');
  const objectiveFields = (objective, place) => {
    const quantile = [numberField('Aim at this quantile of runs, %', objective, 'quantile', `${place}.quantile`, {percent: true, min: 1, max: 99, placeholder: 'Mean'})];
    return applying([sum(objective.terms, place, [...draft.outputs, ...numericInputs()]), choiceField('Goal', objective, 'goal', `${place}.goal`, GOALS), quantile],
      [[quantile, () => isLoneOutput(draft, objective)]]);
  };
  return [
    entries({title: 'Objectives', noun: 'objective', place: 'objectives', items: draft.objectives, most: MOST_OBJECTIVES, fields: objectiveFields,
      help: 'What should be as low or as high as possible: an output, or a sum such as a cost. With two or more, the search shows their trade-offs.',
      create: () => ({goal: 'minimize', terms: [newTerm()]})}),
    entries({title: 'Constraints', noun: 'constraint', place: 'constraints', items: draft.constraints, create: () => ({terms: [newTerm()]}),
      help: 'Limits on the inputs, such as a budget. Every suggested run keeps to them.',
      fields: (constraint, place) => [sum(constraint.terms, place, numericInputs()), bounds(constraint, place)]}),
    entries({title: 'Requirements', noun: 'requirement', place: 'requirements', items: draft.requirements, create: () => ({probability: 0.95}),
      help: 'Limits on an output, such as a wait under 10. A recommended design must meet them.',
      fields: (requirement, place) => [
        columnField('Output', requirement, 'output', `${place}.output`, draft.outputs), bounds(requirement, place),
        numberField('In this share of runs, %', requirement, 'share', `${place}.share`, {percent: true, min: 1, max: 99.9, placeholder: 'Mean'}),
        numberField('How sure, %', requirement, 'probability', `${place}.probability`, {percent: true, min: 0, max: 100, required: true})]}),
  ];
}

/** `study` is null for a new one. save(name, definition) stores it. */
export function definitionForm(study, label, save) {
  const draft = draftOf(study);
  const fixed = study != null;
  const aims = goals(draft);
  // After the control's own handler, which a select runs only on "change".
  const changed = () => setTimeout(() => aims.forEach(each => each.draw()));
  const columns = (noun, help, fields, create) => entries({title: `${noun[0].toUpperCase()}${noun.slice(1)}s`, noun, place: `${noun}s`, items: draft[`${noun}s`], least: 1, changed,
    help: fixed ? `${help} Adding or renaming one takes a new study.` : help, fields: (column, place) => fields(column, place, fixed), create: !fixed && create});
  const element = form(problem => [
    card(null, !fixed && textField('Name of the study', draft, 'name', 'name', {required: true, autofocus: true}), linesField('Description', draft, 'description', 'description', {rows: 2})),
    columns('input', 'What you set before a run.', inputFields, newInput),
    columns('output', 'What a run reports.', outputFields, () => ({})),
    aims,
    card('Runs and training',
      tickField('Common random numbers: let different designs share seeds', draft, 'commonRandomNumbers'),
      muted('Recommended for a random simulation, since designs are then compared more sharply. Leave it off if you name files by the seed alone.'),
      tickField('Train a new model whenever runs arrive', draft, 'automatic')),
    problem, h('div', {}, submit(label)),
  ], async () => {
    clearMistakes(element);
    try {
      await save(draft.name, definitionOf(draft));
    } catch (error) {
      if (!showMistake(element, error)) throw error;
    }
  });
  return element;
}
