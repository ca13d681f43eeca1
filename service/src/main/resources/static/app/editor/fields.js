// Controls that write into a draft as they are used. A place is the field's path in the definition, as a refusal names it.
import {action, field, fill, h, muted, select, stack} from '../ui.js';

const at = (place, control) => {
  control.dataset.place = place;
  return control;
};

export const textField = (title, draft, key, place, attributes = {}) => field(title, at(place,
  h('input', {value: draft[key], autocomplete: 'off', ...attributes, oninput: event => (draft[key] = event.target.value.trim() || undefined)})));

export const linesField = (title, draft, key, place, attributes = {}) => field(title, at(place,
  h('textarea', {rows: 3, ...attributes, oninput: event => (draft[key] = event.target.value)}, draft[key])));

/** With `percent`, a share is typed as a percentage. */
export function numberField(title, draft, key, place, {percent, ...attributes} = {}) {
  const factor = percent ? 100 : 1;
  const scaled = (value, by) => (percent ? Number((value * by).toPrecision(12)) : value);
  return field(title, at(place, h('input', {type: 'number', step: 'any', class: 'short', value: draft[key] == null ? null : scaled(draft[key], factor), ...attributes,
    oninput: ({target}) => (draft[key] = target.value === '' ? undefined : scaled(target.valueAsNumber, 1 / factor))})));
}

/** The option '' stands for no value. */
export const choiceField = (title, draft, key, place, options, attributes) =>
  field(title, at(place, select(options, draft[key] ?? '', value => (draft[key] = value || undefined), attributes)));

/** Holds the column itself, so that renaming it changes nothing. */
export function columnField(title, draft, key, place, columns) {
  const offered = columns.filter(column => column.name || column === draft[key]);
  if (!offered.includes(draft[key])) draft[key] = undefined;
  return field(title, at(place, select([['', 'Choose…'], ...offered.map((column, index) => [`${index}`, column.name ?? ''])],
    draft[key] ? `${offered.indexOf(draft[key])}` : '', index => (draft[key] = offered[index]), {required: true})));
}

export const tickField = (title, draft, key) => h('label', {class: 'tick'},
  h('input', {type: 'checkbox', name: key, checked: Boolean(draft[key]), onchange: event => (draft[key] = event.target.checked)}), title);

/**
 * A card with a group of fields for each item. Without `create` the list is fixed. The card's draw() shows it anew, and
 * `changed` is told of every edit.
 */
export function entries({title, help, noun, place, items, fields, create, least = 0, most = Infinity, changed = () => {}}) {
  const list = stack();
  const card = at(place, h('section', {class: 'card', oninput: changed}, h('h2', {}, title), muted(help), list));
  const edit = (change, focus) => () => {
    change();
    card.draw();
    changed();
    focus()?.focus();
  };
  const add = create && action(`Add ${/^[aeiou]/.test(noun) ? 'an' : 'a'} ${noun}`,
    edit(() => items.push(create()), () => [...list.querySelectorAll('.entry')].at(-1).querySelector('input, select')), {'data-add': place});
  card.draw = () => {
    if (add) add.hidden = items.length >= most;
    fill(list, items.map((item, index) => {
      const name = `${noun} ${index + 1}`;
      return at(`${place}[${index}]`, h('fieldset', {class: 'entry'}, h('legend', {}, name.replace(/^./, first => first.toUpperCase())), fields(item, `${place}[${index}]`),
        create && items.length > least && action('Remove', edit(() => items.splice(index, 1), () => add), {class: 'remove', 'aria-label': `Remove ${name}`})));
    }), add && h('div', {}, add));
  };
  card.draw();
  return card;
}
