// Builds elements. Text only ever goes in as text nodes, so no name can become markup.

/** h('a', {href, onclick}, 'text', child, [more]); null and false children are left out. */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith('on')) element.addEventListener(name.slice(2), value);
    else if (value != null && value !== false) element.setAttribute(name, value === true ? '' : value);
  }
  return fill(element, children);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(child => child != null && child !== false));
  return element;
}

export const stack = (...children) => h('div', {class: 'stack'}, children);
export const muted = (...children) => h('p', {class: 'muted'}, children);
export const card = (title, ...children) => h('section', {class: 'card'}, title && h('h2', {}, title), children);
export const field = (label, control) => h('label', {class: 'field'}, h('span', {}, label), control);
export const figure = (label, value, note) => h('div', {class: 'figure'}, muted(label), h('strong', {}, value), note && muted(note));
export const loading = (text = 'Loading…') => h('p', {class: 'loading', role: 'status'}, text);
export const empty = (title, text, ...more) => h('section', {class: 'card empty'}, h('h2', {}, title), h('p', {}, text), more);

/** The tone is '', 'good', 'warn' or 'bad'. */
export const badge = (text, tone = '') => h('span', {class: `badge ${tone}`}, text);
export const notice = (tone, ...children) => h('div', {class: `notice ${tone}`, role: tone === 'bad' && 'alert'}, children);

/** Options are values or [value, label]. */
export function select(options, chosen, onchange, attributes = {}) {
  const pairs = options.map(option => (Array.isArray(option) ? option : [option, option]));
  return h('select', {...attributes, onchange: event => onchange(event.target.value)},
    pairs.map(([value, label]) => h('option', {value, selected: value === chosen}, label)));
}

/** Columns are {title, cell: row => content, numeric}. */
export function table(columns, rows) {
  const kind = column => ({class: column.numeric && 'number'});
  return h('div', {class: 'scroll', tabindex: 0}, h('table', {},
    h('thead', {}, h('tr', {}, columns.map(column => h('th', {scope: 'col', ...kind(column)}, column.title)))),
    h('tbody', {}, rows.map(row => h('tr', {}, columns.map(column => h('td', kind(column), column.cell(row))))))));
}

export function toast(text, tone = 'good') {
  const message = notice(tone, text);
  document.getElementById('toasts').append(message);
  setTimeout(() => message.remove(), tone === 'bad' ? 12000 : 4000);
}

/** A button that is off while its work runs, and shows the reason if that fails. */
export function action(label, work, attributes = {}) {
  const button = h('button', {type: 'button', ...attributes, onclick: async () => {
    button.disabled = true;
    try {
      await work();
    } catch (error) {
      toast(error.message, 'bad');
    } finally {
      button.disabled = false;
    }
  }}, label);
  return button;
}

/** A place that shows that it is loading, then the content or the failure. Its reload() does that again. */
export function awaited(content) {
  const place = stack(loading());
  let latest = 0;
  place.reload = async () => {
    const turn = ++latest;
    const shown = await content(place).catch(error => notice('bad', error.message, ' ', action('Try again', place.reload)));
    if (turn === latest) fill(place, shown);
  };
  place.reload();
  return place;
}
