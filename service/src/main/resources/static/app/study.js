// A study's page: its heading, its training as it goes, and the chosen tab.
import {api, studyPath} from './api.js';
import {count} from './format.js';
import {action, awaited, badge, empty, fill, h, muted, notice, stack} from './ui.js';

const TABS = new Map([
  ['trust', 'Can I trust it?'], ['what-if', 'What if?'], ['search', 'Search'], ['targets', 'Which inputs?'], ['observations', 'Observations'],
  ['versions', 'Versions'], ['definition', 'Definition'], ['sharing', 'Sharing'], ['connect', 'Connect'],
]);
const NEED_A_MODEL = ['trust', 'what-if', 'targets'];
const ROLES = ['reader', 'contributor', 'owner'];
const POLL_MILLIS = {training: 700, idle: 4000};

const isActive = training => ['queued', 'running'].includes(training?.state);

export async function studyPage({name, tab, user, signal, refresh}) {
  const chosen = TABS.has(tab) ? tab : 'trust';
  const path = studyPath(name);
  const study = await api('GET', path, {signal});
  // Before the model, so that a training that ends in between is noticed.
  const training = await currentTraining(path, signal);
  const model = await servedModel(path, signal);
  const may = role => user.administrator || ROLES.indexOf(study.role) >= ROLES.indexOf(role);
  const context = {study, path, model, may, user, signal, refresh};
  const waiting = !model && NEED_A_MODEL.includes(chosen);
  return stack(
    heading(context), trainingStatus(context, training, waiting),
    h('nav', {class: 'tabs', 'aria-label': 'Study'}, [...TABS].map(([key, title]) =>
      h('a', {href: `#${path}/${key}`, 'aria-current': key === chosen && 'page'}, title))),
    waiting ? noModel(context, training) : awaited(async () => (await import(`./tabs/${chosen}.js`)).default(context)));
}

/** A running training, or else the newest. */
async function currentTraining(path, signal) {
  const {trainings} = await api('GET', `${path}/trainings`, {query: {limit: 5}, signal});
  return trainings.find(training => training.state === 'running') ?? trainings[0];
}

async function servedModel(path, signal) {
  const {models: [newest]} = await api('GET', `${path}/models`, {query: {limit: 1}, signal});
  if (!newest || newest.served) return newest ?? null;
  return api('GET', `${path}/models/default`, {signal}).catch(error => {
    if (error.status === 404 || error.status === 409) return null;
    throw error;
  });
}

function heading(context) {
  const {study, model} = context;
  const sizes = [count(study.observationCount, 'observation'), count(study.inputs.length, 'input'), count(study.outputs.length, 'output')];
  return h('header', {class: 'stack study-heading'},
    h('div', {class: 'row apart'},
      h('div', {class: 'row'}, h('h1', {}, study.name), model ? badge(`Version ${model.version}`) : badge('No model yet', 'warn')),
      study.observationCount > 0 && action('Download report', () => report(context), {'data-role': 'report'})),
    study.description && h('p', {}, study.description), muted(sizes.join(' · ')));
}

/** Of the study as it is now, which may be newer than this page. */
async function report(context) {
  const {path, signal} = context;
  const [{downloadReport}, study, model] = await Promise.all([import('./report.js'), api('GET', path, {signal}), servedModel(path, signal)]);
  await downloadReport({...context, study, model});
}

/** Reloads a page that waits for a model. Any other may be in use, so it only offers that. */
function trainingStatus({path, model, signal, refresh}, first, waiting) {
  const place = h('div', {role: 'status'});
  const isNews = training => training && !isActive(training) && (training.id !== first?.id || isActive(first));

  function describe(training) {
    if (isActive(training)) {
      return notice('', h('div', {class: 'row'}, training.state === 'queued' ? 'Waiting to train' : 'Training',
        h('progress', {value: training.progress, 'aria-label': 'Training progress'})));
    }
    if (training?.state === 'failed') return notice('warn', `The last training failed. ${training.error ?? ''}`);
    return isNews(training) && training.modelVersion > (model?.version ?? 0)
      && notice('good', h('div', {class: 'row'}, `Version ${training.modelVersion} is trained.`, action('Refresh', refresh)));
  }

  let shown;
  function follow(training) {
    if (signal.aborted) return;
    if (waiting && (isNews(training) || isActive(training) && !isActive(first))) {
      refresh();
      return;
    }
    if (shown !== JSON.stringify(training ?? null)) place.hidden = !fill(place, describe(training)).hasChildNodes();
    shown = JSON.stringify(training ?? null);
    setTimeout(async () => follow(document.hidden ? training : await currentTraining(path, signal).catch(() => training)),
      isActive(training) ? POLL_MILLIS.training : POLL_MILLIS.idle);
  }

  follow(first);
  return place;
}

function noModel({study, path, may, refresh}, training) {
  if (isActive(training)) return empty('Learning from your runs', 'This page shows the model as soon as it is ready.');
  const upload = may('contributor') && h('a', {class: 'button', href: `#/import?study=${encodeURIComponent(study.name)}`}, 'Add a results file');
  if (study.observationCount === 0) {
    return empty('No model yet', 'A model is learned from runs of your simulation, and this study has none.', upload,
      may('contributor') && h('a', {href: `#${path}/search`}, 'Get the first runs to make'),
      h('a', {href: `#${path}/connect`}, 'Send runs from a program'));
  }
  const train = async () => {
    await api('POST', `${path}/trainings`, {body: {}});
    await refresh();
  };
  return empty('No model yet', `This study has ${count(study.observationCount, 'observation')}, but no model that is served.`,
    h('div', {class: 'row'}, may('contributor') && action('Train now', train, {class: 'primary'}), upload));
}
