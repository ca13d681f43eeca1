// What a study is after, in words.
import {h} from './ui.js';
import {exactPercent, label, number} from './format.js';

const DEFAULT_PROBABILITY = 0.95;

export const objectivesOf = study => study.objectives ?? (study.objective ? [study.objective] : []);
export const termsOf = objective => (objective.output == null ? objective.terms : {[objective.output]: 1});

export const formula = terms => Object.entries(terms).map(([name, weight], at) => {
  const sign = weight < 0 ? '− ' : at > 0 ? '+ ' : '';
  return `${sign}${Math.abs(weight) === 1 ? '' : `${number(Math.abs(weight), 6)} × `}${name}`;
}).join(' ');

export function objectiveName(study, objective) {
  if (objective.output == null) return formula(objective.terms);
  const name = label(study.outputs.find(output => output.name === objective.output));
  return objective.quantile == null ? name : `${exactPercent(objective.quantile)} quantile of ${name}`;
}

export const goal = (study, objective) => `${objective.goal === 'minimize' ? 'lowest' : 'highest'} ${objectiveName(study, objective)}`;

export function limits({min, max}) {
  if (min != null && max != null) return min === max ? number(min, 6) : `from ${number(min, 6)} to ${number(max, 6)}`;
  return min == null ? `at most ${number(max, 6)}` : `at least ${number(min, 6)}`;
}

/** To follow "that". */
export const requirementText = requirement => (requirement.share == null
  ? `the mean of ${requirement.output} is ${limits(requirement)}`
  : `${requirement.output} is ${limits(requirement)} in ${exactPercent(requirement.share)} of runs or more`);

export const requiredChance = requirement => requirement.probability ?? DEFAULT_PROBABILITY;

/** The outputs that some objectives or the requirements rest on. */
export function outputsAtStake(study, objectives = objectivesOf(study)) {
  const names = [...objectives.flatMap(objective => Object.keys(termsOf(objective))), ...(study.requirements ?? []).map(each => each.output)];
  return study.outputs.filter(output => names.includes(output.name));
}

export function choices(input) {
  if (input.type === 'categorical') return `one of ${input.levels.join(', ')}`;
  if (input.values) return `one of ${input.values.map(value => number(value, 6)).join('; ')}`;
  return [`${input.type === 'integer' ? 'a whole number ' : ''}${limits(input)}`, input.step && `in steps of ${number(input.step, 6)}`, input.scale === 'log' && 'on a log scale'].filter(Boolean).join(', ');
}

const MOST_INPUTS_IN_SIGHT = 8;

export function problemInWords(study) {
  const objectives = objectivesOf(study);
  const part = (title, lines) => lines.length > 0 && [h('dt', {}, title), h('dd', {}, lines.map(line => h('div', {}, line)))];
  const inputs = study.inputs.map(input => [h('strong', {}, label(input)), `: ${choices(input)}`]);
  const others = inputs.slice(MOST_INPUTS_IN_SIGHT);
  return h('dl', {class: 'problem', 'data-role': 'problem'},
    part(objectives.length > 1 ? 'Trade off' : 'Find', objectives.map(objective => ['the ', h('strong', {}, goal(study, objective))])),
    part('By choosing', [...inputs.slice(0, MOST_INPUTS_IN_SIGHT),
      ...(others.length > 0 ? [h('details', {}, h('summary', {}, `The other ${others.length}`), others.map(line => h('div', {}, line)))] : [])]),
    part('Keeping', study.constraints.map(constraint => `${formula(constraint.terms)} ${limits(constraint)}`)),
    part('Requiring', (study.requirements ?? []).map(each => `that ${requirementText(each)}, and being ${exactPercent(requiredChance(each))} sure of it`)));
}
