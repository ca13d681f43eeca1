// Who may use the study, and who changed what.
import {api} from '../api.js';
import {action, awaited, badge, card, field, h, muted, select, stack, table} from '../ui.js';
import {actionsColumn, ask, done, paged, panel, prose, rowForm, unbroken, when} from '../registry/controls.js';

const ROLES = [['reader', 'Reader'], ['contributor', 'Contributor'], ['owner', 'Owner']];
const roleName = role => ROLES.find(([name]) => name === role)[1];
const inWords = code => code.replace(/^./, first => first.toUpperCase()).replace(/[.-]/g, ' ');

function members({study, path, may, signal, refresh}, me) {
  const memberPath = user => `${path}/members/${encodeURIComponent(user)}`;
  const give = async (user, role) => {
    await api('PUT', memberPath(user), {body: {role}});
    await done(`${user} now has the role ${role}.`, refresh);
  };
  const warning = user => (user === me.name && !me.administrator ? ' This is you: only another owner can give the role back.' : '');
  const change = ({user, role}) => {
    const chosen = select(ROLES, role, () => {});
    ask({title: `Change the role of ${user}`, label: 'Change role', text: `It takes hold at once.${warning(user)}`, fields: field('Role', chosen)}, () => give(user, chosen.value));
  };
  const remove = ({user}) => ask({
    title: `Remove ${user}?`, label: 'Remove', final: true, text: `They lose their role at once. What they added stays.${warning(user)}`,
  }, async () => {
    await api('DELETE', memberPath(user));
    if (user === me.name && !me.administrator && !study.openToAll) location.hash = '#/';
    else await done(`${user} is removed.`, refresh);
  });
  const list = awaited(async () => {
    const all = (await api('GET', `${path}/members`, {signal})).members;
    const mustStay = member => !me.administrator && member.role === 'owner' && all.filter(each => each.role === 'owner').length === 1;
    return all.length === 0 ? muted('Nobody has a role. Administrators act as owners of every study.') : table([
      {title: 'User', cell: member => [member.user, ' ', member.user === me.name && badge('You')]},
      {title: 'Role', cell: member => roleName(member.role)},
      may('owner') && actionsColumn(member => (mustStay(member) ? muted('The only owner') : [
        action('Change role', () => change(member), {'aria-label': `Change role of ${member.user}`}),
        action('Remove', () => remove(member), {'aria-label': `Remove ${member.user}`}),
      ])),
    ].filter(Boolean), all);
  });
  const user = h('input', {required: true, maxlength: 100, autocomplete: 'off'});
  const role = select(ROLES, 'reader', () => {});
  return card('Members',
    muted('A reader sees everything and asks the model. A contributor also adds and withdraws runs, trains, and moves aliases. An owner also edits and shares the study.'),
    list,
    may('owner') && rowForm([field('User name', user), field('Role', role)], 'Add member', () => give(user.value.trim(), role.value)));
}

function visibility({study, path, may, refresh}) {
  const set = async openToAll => {
    await api('PUT', `${path}/visibility`, {body: {openToAll}});
    await done(openToAll ? 'Every user can now read the study.' : 'Only members can now read the study.', refresh);
  };
  const control = study.openToAll
    ? action('Limit to members', () => set(false))
    : action('Open to all users', () => ask({title: 'Open the study to all users?', label: 'Open it', text: 'Everyone who can sign in will be able to read and export its data and models.'}, () => set(true)));
  return panel(study.openToAll ? 'Open to all users' : 'Members only', may('owner') && control,
    muted(study.openToAll ? 'Everyone who can sign in may read this study. Changing it still takes a role.' : 'Only members and administrators can see this study.'));
}

export default async function sharing(page) {
  const {path, user, signal} = page;
  return stack(
    visibility(page),
    members(page, user),
    card('Audit trail', paged({path: `${path}/audit-trail`, list: 'entries', signal, none: 'Nothing has been recorded yet.', columns: [
      {title: 'When', cell: entry => when(entry.at)},
      {title: 'Who', cell: entry => entry.user},
      {title: 'What', cell: entry => unbroken(inWords(entry.action))},
      {title: 'Detail', cell: entry => prose(entry.detail)},
    ]})));
}
