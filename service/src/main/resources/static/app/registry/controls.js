// Dialogs, forms and paged tables for the pages that manage a study or an account.
import {api} from '../api.js';
import {action, awaited, fill, h, muted, notice, stack, table, toast} from '../ui.js';
import {time} from '../format.js';

export const row = (...children) => h('div', {class: 'row'}, children);
export const buttons = (...children) => h('div', {class: 'row ending'}, children);
export const unbroken = text => h('span', {class: 'unbroken'}, text);
export const prose = (...children) => h('span', {class: 'prose'}, children);
export const when = instant => unbroken(time(instant));

/** A column title that only a screen reader gives. */
export const unseen = text => h('span', {class: 'unseen'}, text);
export const actionsColumn = cell => ({title: unseen('Actions'), cell: item => buttons(cell(item))});

/** A card with controls beside its title. */
export const panel = (title, controls, ...children) =>
  h('section', {class: 'card'}, h('div', {class: 'row apart'}, h('h2', {}, title), row(controls)), children);

/** A form whose button is off while the work runs. A refusal stays beside what was typed. */
export function form(layout, work) {
  const problem = h('div', {hidden: true});
  const element = h('form', {class: 'stack', onsubmit: async event => {
    event.preventDefault();
    const button = element.querySelector('[type=submit]');
    button.disabled = true;
    problem.hidden = true;
    try {
      await work();
    } catch (error) {
      fill(problem, notice('bad', error.message)).hidden = false;
    } finally {
      button.disabled = false;
    }
  }}, layout(problem));
  return element;
}

export const submit = (label, kind = 'primary') => h('button', {type: 'submit', class: kind}, label);

/** Fields and their button in one row. */
export const rowForm = (fields, label, work) => form(problem => [h('div', {class: 'row form'}, fields, submit(label)), problem], work);

function modal(title, content, kind = '') {
  const leave = () => dialog.close();
  const dialog = h('dialog', {class: `ask ${kind}`, 'aria-label': title, onclose: () => {
    window.removeEventListener('hashchange', leave);
    dialog.remove();
  }}, stack(h('h2', {}, title), content(leave)));
  window.addEventListener('hashchange', leave);
  document.body.append(dialog);
  dialog.showModal();
}

export function show(title, ...content) {
  modal(title, close => [content, buttons(action('Close', close))], 'wide');
}

/** Asks before doing the work. `final` marks what cannot be undone. */
export function ask({title, text, fields, label, final}, work) {
  modal(title, close => form(
    problem => [h('p', {}, text), fields, problem, buttons(action('Cancel', close), submit(label, final ? 'destroy' : 'primary'))],
    async () => {
      await work();
      close();
    }));
}

/** Copies an element's text. Browsers offer the clipboard only over HTTPS or on this machine, so elsewhere the selection is copied. */
export function copyButton(source, name) {
  const button = action('Copy', async () => {
    const copied = await navigator.clipboard?.writeText(source.textContent).then(() => true, () => false);
    if (!copied) getSelection().selectAllChildren(source);
    button.textContent = copied || document.execCommand('copy') ? 'Copied' : 'Selected: press Ctrl+C';
    setTimeout(() => (button.textContent = 'Copy'), 3000);
  }, {'aria-label': `Copy ${name}`});
  return button;
}

/** A table of one of the API's paged lists. `render(items)` may stand in for `columns`. */
export function paged({path, list, signal, none, columns, render = items => table(columns, items), limit = 10}) {
  const cursors = [];
  const place = awaited(async () => {
    const page = await api('GET', path, {query: {limit, ...(cursors.length > 0 && {after: cursors.at(-1)})}, signal});
    const turn = (label, possible, move) => action(label, async () => {
      move();
      await place.reload();
      const choices = [...place.querySelectorAll('nav button:enabled')];
      (choices.find(button => button.textContent === label) ?? choices[0])?.focus();
    }, {disabled: !possible});
    const pager = (cursors.length > 0 || page.next != null) && h('nav', {class: 'row ending', 'aria-label': 'Pages'},
      muted(`Page ${cursors.length + 1}`),
      turn('Previous', cursors.length > 0, () => cursors.pop()),
      turn('Next', page.next != null, () => cursors.push(page.next)));
    return [page[list].length === 0 ? muted(none) : render(page[list]), pager];
  });
  return place;
}

/** Says that a change is made, and shows its effect. */
export async function done(message, reload) {
  toast(message);
  await reload();
}
