// The user's own tokens and, for administrators, the users.
import {api} from './api.js';
import {action, awaited, badge, card, field, h, muted, notice, select, stack, table} from './ui.js';
import {time} from './format.js';
import {actionsColumn, ask, copyButton, done, paged, row, rowForm, show, when} from './registry/controls.js';

const DAY = 86400000;
const userPath = name => `/users/${encodeURIComponent(name)}`;
const nameInput = placeholder => h('input', {required: true, maxlength: 100, autocomplete: 'off', placeholder});

function reveal({user, name, token, expiresAt}) {
  const secret = h('pre', {class: 'secret'}, token);
  show(`Token “${name}” for ${user}`,
    notice('warn', 'Copy it now. It is shown only this once.'),
    secret,
    row(copyButton(secret, 'the token'), muted(expiresAt ? `It expires on ${time(expiresAt)}.` : 'It lasts until it is revoked.')));
}

function state({revokedAt, expiresAt}) {
  if (revokedAt) return 'Revoked';
  return expiresAt && new Date(expiresAt) <= new Date() ? 'Expired' : 'Active';
}

function tokens(owner) {
  const path = `${userPath(owner)}/tokens`;
  const revoke = ({name}) => action('Revoke', () => ask({
    title: `Revoke the token “${name}”?`, label: 'Revoke', final: true,
    text: 'Programs that use it stop working at once, and whoever signed in with it is signed out, even if that is you. This cannot be undone.',
  }, async () => {
    await api('DELETE', `${path}/${encodeURIComponent(name)}`);
    await done(`The token “${name}” is revoked.`, list.reload);
  }), {'aria-label': `Revoke ${name}`});
  const list = awaited(async () => table([
    {title: 'Name', cell: token => token.name},
    {title: 'State', cell: token => badge(state(token), state(token) === 'Active' ? 'good' : 'warn')},
    {title: 'Created', cell: token => when(token.createdAt)},
    {title: 'Expires', cell: token => (token.expiresAt ? when(token.expiresAt) : 'Never')},
    actionsColumn(token => state(token) === 'Active' && revoke(token)),
  ], (await api('GET', path)).tokens));
  const name = nameInput('laptop');
  const days = select([['', 'As long as allowed'], ['7', '1 week'], ['30', '30 days'], ['365', '1 year']], '', () => {});
  return [list, rowForm([field('Token name', name), field('Lasts', days)], 'Create token', async () => {
    const expiresAt = days.value ? new Date(Date.now() + DAY * days.value).toISOString() : undefined;
    reveal(await api('POST', path, {body: {name: name.value.trim(), expiresAt}}));
    name.value = '';
    await list.reload();
  })];
}

function users(me) {
  const remove = ({name}) => action('Delete', () => ask({
    title: `Delete the user ${name}?`, label: 'Delete', final: true,
    text: 'Their tokens and roles go with them. Their studies and data stay. This cannot be undone.',
  }, async () => {
    await api('DELETE', userPath(name));
    await done(`${name} is deleted.`, list.reload);
  }), {'aria-label': `Delete ${name}`});
  const list = paged({path: '/users', list: 'users', limit: 20, none: 'There are no more users.', columns: [
    {title: 'User', cell: user => [user.name, ' ', user.name === me.name && badge('You')]},
    {title: 'Kind', cell: user => (user.administrator ? 'Administrator' : 'User')},
    {title: 'Created', cell: user => when(user.createdAt)},
    actionsColumn(user => user.name !== me.name && [
      action('Tokens', () => show(`Tokens of ${user.name}`, tokens(user.name)), {'aria-label': `Tokens of ${user.name}`}),
      user.name !== 'admin' && remove(user),
    ]),
  ]});
  const name = nameInput();
  const kind = select(['User', 'Administrator'], 'User', () => {});
  return card('Users',
    muted('A new user gets a first token to sign in with, and sees a study once its owner shares it. Administrators act as owners of every study.'),
    list,
    rowForm([field('User name', name), field('Kind', kind)], 'Create user', async () => {
      reveal(await api('POST', '/users', {body: {name: name.value.trim(), administrator: kind.value === 'Administrator'}}));
      name.value = '';
      await list.reload();
    }));
}

export default async function account({user}) {
  return stack(
    row(h('h1', {}, user.name), user.administrator && badge('Administrator')),
    card('Your tokens', muted('A token signs you in here, and lets a program act as you. Give each program its own, so that you can revoke one alone.'), tokens(user.name)),
    user.administrator && users(user));
}
