// Shows the page that the address names, or the sign-in page.
import {currentUser, signInWithLink, signOut} from './api.js';
import {signInPage} from './sign-in.js';
import {studyPage} from './study.js';
import {action, empty, fill, h, loading, toast} from './ui.js';

const PAGES = new Map([
  ['', ['Studies', './studies.js']], ['new', ['New study', './new-study.js']], ['import', ['Import', './import.js']], ['account', ['Account', './account.js']],
]);

const page = document.getElementById('page');
let user = null;
let visit = new AbortController();
let droppedFiles;

const home = () => h('a', {href: '#/'}, 'All studies');
const entitle = title => (document.title = `${title} · Understudy`);

function enter(next, complaint) {
  user = next;
  fill(document.getElementById('account'), user && [
    h('a', {href: '#/'}, 'Studies'), h('a', {href: '/swagger-ui/index.html'}, 'API'), h('a', {href: '#/account'}, user.name),
    action('Sign out', async () => enter(await signOut())),
  ]);
  return show({complaint});
}

async function content(signal, complaint) {
  if (!user) {
    entitle('Sign in');
    return signInPage(enter, complaint);
  }
  const [first = '', name, tab] = location.hash.replace(/\?.*/, '').split('/').slice(1).map(decodeURIComponent);
  if (first === 'studies' && name) {
    entitle(name);
    return studyPage({name, tab, user, signal, refresh: () => signal.aborted || show({inPlace: true})});
  }
  if (!PAGES.has(first)) return empty('There is no such page', 'Check the address.', home());
  const [title, module] = PAGES.get(first);
  entitle(title);
  const dropped = droppedFiles;
  droppedFiles = undefined;
  return (await import(module)).default({user, signal, dropped});
}

/** In place, the old content stays until the new one is ready. */
async function show({inPlace = false, complaint} = {}) {
  visit.abort();
  visit = new AbortController();
  const {signal} = visit;
  const patience = setTimeout(() => inPlace || signal.aborted || fill(page, loading()), 150);
  const shown = await content(signal, complaint).catch(failure);
  clearTimeout(patience);
  if (signal.aborted) return;
  fill(page, shown);
  if (inPlace) return;
  scrollTo(0, 0);
  (page.querySelector('[autofocus]') ?? page).focus({preventScroll: true});
}

const failure = error => empty('This page cannot be shown', error.message, h('div', {class: 'row'}, action('Try again', start), home()));

const linkSecret = () => location.hash.match(/^#sign-in=([\w-]+)/)?.[1];

async function start() {
  const secret = linkSecret();
  let complaint;
  if (secret) {
    history.replaceState(null, '', '#/');
    await signInWithLink(secret).catch(error => (complaint = error.message));
  }
  await currentUser().then(found => enter(found, complaint), error => fill(page, failure(error)));
}

/** A file dropped on the list of studies starts a new one, and one dropped on a study is added to it. */
function takeDrop(event) {
  if (event.defaultPrevented || event.dataTransfer.files.length === 0) return;
  event.preventDefault();
  if (!user) return;
  if (page.querySelector('[data-place]')) return toast('Save or leave this form before you add a file.', 'warn');
  if (event.dataTransfer.files.length > 1) toast('Only the first file is taken. Add the others one by one.', 'warn');
  const [first, name] = location.hash.replace(/\?.*/, '').split('/').slice(1);
  const files = new DataTransfer();
  files.items.add(event.dataTransfer.files[0]);
  droppedFiles = files.files;
  if (first === 'import') show();
  else location.hash = first === 'studies' && name ? `#/import?study=${name}` : '#/import';
}

addEventListener('dragover', event => event.dataTransfer.types.includes('Files') && event.preventDefault());
addEventListener('drop', takeDrop);
addEventListener('hashchange', () => (linkSecret() ? start() : show()));
addEventListener('session-ended', () => user && enter(null, 'Your session has ended. Sign in again.'));
// Leaving a page cancels its calls, which is no failure.
addEventListener('unhandledrejection', event => event.reason?.name === 'AbortError' && event.preventDefault());
start();
