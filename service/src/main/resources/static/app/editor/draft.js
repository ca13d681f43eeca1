// Turns a study into what the form edits, and back. Whatever the form does not show is kept.
import {objectivesOf, termsOf} from '../problem.js';

export const newInput = () => ({type: 'real'});
export const newTerm = () => ({weight: 1});

export function draftOf(study) {
  if (!study) return {inputs: [newInput()], outputs: [{}], objectives: [], constraints: [], requirements: [], automatic: true};
  const inputs = study.inputs.map(input => ({...input, storedLevels: input.levels, levels: input.levels?.join('\n'), values: input.values?.join(' ')}));
  const outputs = study.outputs.map(output => ({...output, codes: output.failure?.values?.join(' ')}));
  const named = name => [...inputs, ...outputs].find(column => column.name === name);
  const listed = terms => Object.entries(terms).map(([name, weight]) => ({column: named(name), weight}));
  return {
    name: study.name, description: study.description, commonRandomNumbers: study.commonRandomNumbers, automatic: study.training.automatic, inputs, outputs,
    objectives: objectivesOf(study).map(objective => ({...objective, terms: listed(termsOf(objective))})),
    constraints: study.constraints.map(constraint => ({...constraint, terms: listed(constraint.terms)})),
    requirements: (study.requirements ?? []).map(requirement => ({...requirement, output: named(requirement.output)})),
  };
}

/** Throws, as the service would, for a list of values that cannot be read. */
export function definitionOf(draft) {
  const objectives = draft.objectives.map(objective => objectiveOf(draft, objective));
  return {
    description: draft.description ?? '', commonRandomNumbers: Boolean(draft.commonRandomNumbers), training: {automatic: draft.automatic},
    inputs: draft.inputs.map(inputOf), outputs: draft.outputs.map(outputOf),
    ...(objectives.length > 1 ? {objectives} : {objective: objectives[0]}),
    constraints: draft.constraints.map(constraint => ({...constraint, terms: summed(constraint.terms)})),
    requirements: draft.requirements.map(requirement => ({...requirement, output: requirement.output.name})),
  };
}

/** Only what differs from the study as it was loaded, so that saving does not undo what a colleague has changed since. */
export function changesOf(study, definition) {
  const before = definitionOf(draftOf(study));
  const differs = (a, b) => JSON.stringify(a) !== JSON.stringify(b);
  const changes = Object.fromEntries(Object.entries(definition).filter(([key, value]) => differs(value, before[key])));
  for (const list of ['inputs', 'outputs']) changes[list] = definition[list].filter((column, index) => differs(column, before[list][index]));
  return {...changes, removeObjective: objectivesOf(study).length > 0 && objectivesOf(definition).length === 0};
}

function inputOf({storedLevels, levels, values, min, max, step, scale, ...input}, index) {
  // A stored level may start or end with a space, and would be another level without it.
  const level = line => (storedLevels?.includes(line) ? line : line.trim());
  if (input.type === 'categorical') return {...input, levels: (levels ?? '').split('\n').map(level).filter(Boolean)};
  if (!values) return {...input, min, max, step, scale};
  return {...input, scale, values: numbers(values, `inputs[${index}].values`)};
}

function outputOf({codes, failure, ...output}, index) {
  const values = codes && numbers(codes, `outputs[${index}].failure`);
  return {...output, failure: values || failure?.atMost != null || failure?.atLeast != null ? {...failure, values} : undefined};
}

const numbers = (list, place) => list.split(/[,;]?\s+|;/).filter(Boolean).map(text => {
  if (!Number.isFinite(Number(text))) throw new Error(`${place} has "${text}", which is not a number. Put spaces between the values, and use a decimal point.`);
  return Number(text);
});

function summed(terms) {
  const sums = new Map();
  terms.forEach(({column, weight}) => sums.set(column.name, (sums.get(column.name) ?? 0) + weight));
  return Object.fromEntries(sums);
}

export const isLoneOutput = (draft, {terms}) => terms.length === 1 && terms[0].weight === 1 && draft.outputs.includes(terms[0].column);

function objectiveOf(draft, objective) {
  const {goal, quantile, terms} = objective;
  return isLoneOutput(draft, objective) ? {goal, quantile, output: terms[0].column.name} : {goal, terms: summed(terms)};
}
