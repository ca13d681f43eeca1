// What a search is after, in words, and the form that sets it.
import {api} from '../api.js';
import {action, empty, field, select} from '../ui.js';
import {label, number} from '../format.js';
import {ask, done, rowForm} from './controls.js';

export function objectiveName({objective, outputs}) {
  if (objective.output != null) return label(outputs.find(output => output.name === objective.output));
  return Object.entries(objective.terms).map(([name, weight], at) => {
    const sign = weight < 0 ? '− ' : at > 0 ? '+ ' : '';
    return `${sign}${Math.abs(weight) === 1 ? '' : `${number(Math.abs(weight))} × `}${name}`;
  }).join(' ');
}

function editor({study, path, refresh}) {
  const goal = select([['minimize', 'As low as possible'], ['maximize', 'As high as possible']], study.objective?.goal, () => {});
  const output = select(study.outputs.map(each => [each.name, label(each)]), study.objective?.output, () => {});
  const save = async () => {
    await api('PATCH', path, {body: {objective: {output: output.value, goal: goal.value}}});
    await done('The objective is set.', refresh);
  };
  return {fields: [field('Output', output), field('Goal', goal)], save};
}

export function noObjective(page) {
  const text = 'An objective names the output that should be as low or as high as possible. With one, Understudy recommends the best design and aims your runs at it. Without one it can still choose runs that make the model more accurate.';
  if (!page.may('owner')) return empty('This study has no objective', `${text} An owner of the study can set one.`);
  const {fields, save} = editor(page);
  return empty('This study has no objective', text, rowForm(fields, 'Set objective', save));
}

export const changeObjective = page => action('Change objective', () => {
  const {fields, save} = editor(page);
  const text = `This replaces ${objectiveName(page.study)} for everyone who uses the study, running searches included. Observations and models stay.`;
  ask({title: 'Change the objective', text, fields, label: 'Set objective'}, save);
});
