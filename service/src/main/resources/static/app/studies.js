// The list of studies, and the first step for somebody who has none.
import {api} from './api.js';
import {action, awaited, badge, empty, h, muted, stack} from './ui.js';
import {count, time} from './format.js';
import {goal, objectivesOf} from './problem.js';

const PAGE = 50;

export default async function studies({signal}) {
  let typing;
  const search = h('input', {type: 'search', placeholder: 'Search studies', 'aria-label': 'Search studies', class: 'study-search', oninput: () => {
    clearTimeout(typing);
    typing = setTimeout(list.reload, 200);
  }});
  const list = awaited(() => page(search.value.trim(), null, signal));
  return stack(
    h('div', {class: 'row apart'}, h('h1', {}, 'Studies'), h('div', {class: 'row'}, search, defineLink('Define a study'), importLink('New study from a file'))),
    list);
}

const importLink = text => h('a', {class: 'button primary', href: '#/import'}, text);

const defineLink = text => h('a', {class: 'button', href: '#/new'}, text);

async function page(words, after, signal) {
  const query = new URLSearchParams({limit: PAGE, ...(words && {search: words}), ...(after && {after})});
  const {studies, next} = await api('GET', `/studies?${query}`, {signal});
  if (studies.length === 0 && !after) {
    return words ? empty('Nothing found', `No study that you may read matches "${words}".`) : firstStep();
  }
  const more = h('div', {}, action('Show more', async () => more.replaceWith(await page(words, next, signal))));
  return stack(h('div', {class: 'studies'}, studies.map(summary)), next && more);
}

function firstStep() {
  return empty('Start with the runs that you already have',
    'Give Understudy a results file from your simulation: one row for each run, with its inputs and its results. '
    + 'It learns from them, tells you how far to trust it, and answers "what if?" without another run.',
    h('div', {class: 'row'}, importLink('Choose a results file'), defineLink('No runs yet? Define a study')),
    muted('You can also drop the file here, or have your simulation send its runs through ', h('a', {href: '/swagger-ui/index.html'}, 'the API'), '.'));
}

function summary(study) {
  return h('a', {class: 'card study', href: `#/studies/${encodeURIComponent(study.name)}/trust`},
    h('h2', {}, study.name),
    study.description && h('p', {class: 'study-description'}, study.description),
    muted([count(study.observationCount, 'observation'), count(study.inputs.length, 'input'), count(study.outputs.length, 'output')].join(' · ')),
    h('div', {class: 'row'},
      objectivesOf(study).map(objective => badge(objective.output == null ? `${objective.goal === 'minimize' ? 'lowest' : 'highest'} weighted sum` : goal(study, objective), 'good')),
      (study.tags ?? []).map(tag => badge(tag))),
    muted(`Created ${time(study.createdAt)}`));
}
