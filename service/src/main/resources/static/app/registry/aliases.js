// Names for versions: setting, removing, their history and rollback.
import {api} from '../api.js';
import {action, awaited, badge, card, field, h, muted, table} from '../ui.js';
import {actionsColumn, ask, done, paged, show, unbroken, when} from './controls.js';

const HISTORY_READ = 1000;
const aliasPath = (path, alias) => `${path}/aliases/${encodeURIComponent(alias)}`;
const version = number => (number == null ? '–' : unbroken(`Version ${number}`));

async function point({path, refresh}, alias, target) {
  await api('PUT', aliasPath(path, alias), {body: {version: target}});
  await done(alias === 'default' ? `Version ${target} is now served.` : `${alias} now means version ${target}.`, refresh);
}

export function nameVersion(page, target) {
  const name = h('input', {required: true, maxlength: 64, placeholder: 'production', autocomplete: 'off'});
  ask({
    title: `Give version ${target} an alias`, label: 'Set alias', fields: field('Alias: letters, digits, dots, hyphens and underscores', name),
    text: 'If the alias exists it moves here, and programs that use it get this version at once. You can roll that back.',
  }, () => point(page, name.value.trim(), target));
}

export function serveVersion(page, target) {
  ask({
    title: `Serve version ${target}?`, label: 'Serve it',
    text: 'It will answer every question that names no version. Newer versions are still trained, but none is served until you remove the alias “default”.',
  }, () => point(page, 'default', target));
}

/** Where a rollback would go: the start of the newest move that is not yet undone. */
function earlier(moves) {
  let undone = 0;
  for (const move of moves) {
    if (move.to == null) break;
    if (move.rollback) undone++;
    else if (undone-- === 0) return move.from;
  }
  return undefined;
}

function history({path, signal}, alias) {
  show(`History of ${alias}`, paged({path: `${aliasPath(path, alias)}/history`, list: 'moves', signal, none: 'It has never moved.', columns: [
    {title: 'When', cell: move => when(move.at)},
    {title: 'Who', cell: move => move.user ?? '–'},
    {title: 'From', cell: move => version(move.from)},
    {title: 'To', cell: move => (move.to == null ? 'Removed' : [version(move.to), ' ', move.rollback && badge('Rollback')])},
  ]}));
}

async function rollBack({path, refresh}, {name: alias, version: now}) {
  const {moves} = await api('GET', `${aliasPath(path, alias)}/history`, {query: {limit: HISTORY_READ}});
  const target = earlier(moves);
  if (target == null) return show('Nothing to roll back', h('p', {}, `${alias} has no earlier version to go back to.`));
  return ask({title: `Roll back ${alias}?`, label: 'Roll back', text: `It goes from version ${now} back to version ${target}, at once for every program that uses it.`}, async () => {
    const moved = await api('POST', `${aliasPath(path, alias)}/rollback`);
    await done(`${alias} is back at version ${moved.version}.`, refresh);
  });
}

function remove({path, refresh}, alias) {
  const effect = alias === 'default' ? 'The newest version that was not held back is served again.' : 'Programs that ask for it will get an error.';
  ask({title: `Remove the alias ${alias}?`, label: 'Remove', final: true, text: `${effect} A removal cannot be rolled back.`}, async () => {
    await api('DELETE', aliasPath(path, alias));
    await done(`The alias ${alias} is removed.`, refresh);
  });
}

export function aliases(page) {
  const {path, may, signal} = page;
  const columns = [
    {title: 'Alias', cell: ({name: alias}) => [h('strong', {}, alias), ' ', alias === 'default' && badge('Pins what is served')]},
    {title: 'Means', cell: each => version(each.version)},
    {title: 'Since', cell: each => when(each.movedAt)},
    {title: 'Set by', cell: each => each.movedBy ?? '–'},
    actionsColumn(each => [
      action('History', () => history(page, each.name), {'aria-label': `History of ${each.name}`}),
      may('contributor') && [
        action('Roll back', () => rollBack(page, each), {'aria-label': `Roll back ${each.name}`}),
        action('Remove', () => remove(page, each.name), {'aria-label': `Remove ${each.name}`}),
      ],
    ]),
  ];
  return card('Aliases',
    muted('An alias such as “production” names a version, so that a program keeps getting the same answers until you move it. A version with an alias is never cleared away.'),
    awaited(async () => {
      const list = (await api('GET', `${path}/aliases`, {signal})).aliases;
      return list.length === 0 ? muted('There are none yet.') : table(columns, list);
    }));
}
