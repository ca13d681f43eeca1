// Puts the service's refusal of a definition beside the field that it names, in the form's own words.
import {h} from '../ui.js';

const PLACE = /\b(inputs|outputs|objectives|constraints|requirements)\[(\d+)\]((?:\.[a-zA-Z]+)?(?:\[\d+\])?)/g;
const FIELDS = {min: 'lowest value', max: 'highest value', terms: 'sum', levels: 'list of levels', values: 'list of values', failure: 'list of failure values', probability: 'sureness'};

function inWords(message) {
  const text = message.replace(PLACE, (_, list, index, rest) => {
    const item = `${list.slice(0, -1)} ${Number(index) + 1}`;
    const key = rest.match(/[a-zA-Z]+/)?.[0];
    return key ? `${rest.endsWith(']') ? 'an entry in ' : ''}the ${FIELDS[key] ?? key} of ${item}` : item;
  }).replace(/^constraints: /, '').replace(/\bits max\b/, 'its highest').replace(/\bGive min, max or both\b/, 'Give a lower limit, an upper limit or both');
  return text.replace(/^./, first => first.toUpperCase());
}

export function clearMistakes(form) {
  form.querySelectorAll('.mistake').forEach(note => note.remove());
  form.querySelectorAll('[aria-invalid]').forEach(control => ['aria-invalid', 'aria-describedby'].forEach(name => control.removeAttribute(name)));
}

/** False if the refusal is about no field of the form. */
export function showMistake(form, {message, status}) {
  // The form lists a lone objective as the first of several.
  const said = message.replace(/^objective\b/, 'objectives[0]').replace(/^(objectives\[\d+\])\.output/, '$1.terms');
  const sought = status === 409 ? 'name' : said;
  const [target] = [...form.querySelectorAll('[data-place]')]
    .filter(({dataset: {place}}) => sought.startsWith(place) && !/\w/.test(sought[place.length] ?? '')).sort((a, b) => b.dataset.place.length - a.dataset.place.length);
  if (!target) return false;
  const note = h('p', {class: 'mistake', id: 'mistake', role: 'alert'}, inWords(said));
  (target.closest('.field') ?? target).append(note);
  if (target.closest('.field')) {
    target.setAttribute('aria-invalid', 'true');
    target.setAttribute('aria-describedby', note.id);
    target.focus({preventScroll: true});
  }
  note.scrollIntoView({block: 'center'});
  return true;
}
