// Calls to the service. The browser sends the session's cookie; changes also need its CSRF token.
import {h} from './ui.js';

let csrfToken = '';

async function send(method, url, options = {}) {
  const reply = await fetch(url, {method, ...options}).catch(error => {
    throw error.name === 'AbortError' ? error : new Error('The service does not answer. Check that it is running, then try again.');
  });
  if (reply.ok) return reply;
  const problem = await reply.json().catch(() => ({}));
  throw Object.assign(new Error(problem.detail ?? `The service answered with status ${reply.status}.`), {status: reply.status, problem});
}

/** A list repeats its parameter, and what is null or undefined is left out. */
function address(path, query = {}) {
  const pairs = Object.entries(query).flatMap(([name, values]) => [values].flat().filter(value => value != null).map(value => [name, value]));
  return `/api/v1${path}${pairs.length ? (path.includes('?') ? '&' : '?') + new URLSearchParams(pairs) : ''}`;
}

async function call(method, path, {body, query, file, headers, signal} = {}) {
  const type = file ? 'application/octet-stream' : body !== undefined && 'application/json';
  try {
    return await send(method, address(path, query), {
      signal, body: file ?? JSON.stringify(body),
      headers: {Accept: 'application/json, application/problem+json', 'X-CSRF-Token': csrfToken, ...(type && {'Content-Type': type}), ...headers},
    });
  } catch (error) {
    if (error.status === 401) dispatchEvent(new Event('session-ended'));
    throw error;
  }
}

/** The reply's JSON, or null if it has none. The path is under /api/v1; options are {body, query, file, headers, signal}. */
export async function api(method, path, options) {
  const text = await (await call(method, path, options)).text();
  return text ? JSON.parse(text) : null;
}

export const studyPath = name => `/studies/${encodeURIComponent(name)}`;

const fetchFile = async (path, accept) => (await call('GET', path, {headers: {Accept: accept}})).blob();

export const download = async (path, fileName, accept = '*/*') => saveFile(fileName, await fetchFile(path, accept));

/** With a byte-order mark, without which Excel does not read UTF-8. */
export async function downloadCsv(path, fileName) {
  const file = await fetchFile(path, 'text/csv');
  const marked = `${new Uint8Array(await file.slice(0, 3).arrayBuffer())}` === '239,187,191';
  saveFile(fileName, new Blob(marked ? [file] : ['\ufeff', file]));
}

export function saveFile(name, content) {
  const href = URL.createObjectURL(new Blob([content]));
  h('a', {href, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** Each gives the user, {name, administrator}, or null for nobody. */
export const currentUser = () => session('GET');
export const signInWithToken = token => session('POST', {Authorization: `Bearer ${token}`});
export const signInWithLink = secret => session('POST', {'X-Sign-In-Link': secret});
export const signOut = () => session('DELETE', {'X-CSRF-Token': csrfToken});

async function session(method, headers) {
  const state = await (await send(method, '/session', {headers})).json();
  csrfToken = state.csrfToken ?? '';
  return state.user ?? null;
}
