// Which outputs a model knows, and the choice among them.
import {field, muted, select} from '../ui.js';
import {label} from '../format.js';
import {outputsAtStake} from '../problem.js';

export const knownOutputs = (study, model) => study.outputs.filter(output => Object.hasOwn(model.outputs, output.name));

/** An output of the objectives or requirements if the model knows one, since that is what the study is about. */
export const mainOutput = (study, outputs) => outputs.find(output => output.name === study.objective?.output)
  ?? outputsAtStake(study).find(output => outputs.includes(output)) ?? outputs[0];

export function outputChooser(title, outputs, chosen, onchange) {
  return outputs.length > 1 && field(title, select(outputs.map((output, index) => [index, label(output)]),
    outputs.indexOf(chosen), index => onchange(outputs[index])));
}

export function unknownOutputsNote(study, model) {
  const names = study.outputs.map(output => output.name).filter(name => !Object.hasOwn(model.outputs, name));
  return names.length > 0 && muted(`Version ${model.version} had no values of ${names.join(', ')} to learn from, and cannot predict ${names.length > 1 ? 'them' : 'it'}.`);
}

export const withUnit = (text, {unit}) => (unit ? `${text} ${unit}` : text);
