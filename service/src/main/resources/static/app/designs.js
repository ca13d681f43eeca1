// Shows a design and its estimates no more exactly than they are known, and opens it in What if?.
import {studyPath} from './api.js';
import {badge, h, muted} from './ui.js';
import {estimate, label, number, toPrecisionOf} from './format.js';

export const whatIfAddress = (study, inputs) => `#${studyPath(study.name)}/what-if?${new URLSearchParams({at: JSON.stringify(inputs)})}`;
export const openWhatIf = (study, inputs) => (location.hash = whatIfAddress(study, inputs));
export const whatIfLink = (study, inputs, text = 'What if?') => h('a', {class: 'unbroken screen-only', href: whatIfAddress(study, inputs), 'data-role': 'what-if'}, text);

/** A value that a model chose: to a thousandth of the input's range, or a hundredth if the model is not to be relied on. */
export function chosenValue(input, value, rough = false) {
  const free = input.type === 'real' && !input.step && !input.values && input.max > input.min;
  if (!free) return number(value, 10);
  return toPrecisionOf(value, (input.scale === 'log' ? value : input.max - input.min) / (rough ? 10 : 100));
}

export const designColumns = (study, rough) => study.inputs.map(input =>
  ({title: label(input), numeric: input.type !== 'categorical', cell: design => chosenValue(input, design.inputs[input.name], rough)}));

const MOST_INPUTS_IN_A_TOOLTIP = 8;

export function designLines(inputs) {
  const lines = Object.entries(inputs).map(([name, value]) => `${name} = ${number(value)}`);
  const more = lines.length - MOST_INPUTS_IN_A_TOOLTIP;
  return [...lines.slice(0, MOST_INPUTS_IN_A_TOOLTIP), ...(more > 0 ? [`and ${more} more`] : [])];
}

export function estimateCell(answer) {
  const {value, range} = estimate(answer);
  return [h('strong', {}, value), range && muted(range)];
}

export const guessBadge = ({unsupported, extrapolated}) => (extrapolated?.length > 0 ? badge('Extrapolated', 'warn') : unsupported && badge('Unsupported', 'warn'));
