// Taking runs and whole uploads out of use, and putting them back.
import {api} from '../api.js';
import {action, badge, card, field, h} from '../ui.js';
import {count, ranges} from '../format.js';
import {actionsColumn, ask, done, paged, unbroken, when} from './controls.js';

const RANGES_SHOWN = 4;

/** `target` is {upload} or {observations}. */
export function withdraw({path, refresh}, what, target) {
  const reason = h('input', {placeholder: 'The warm-up was too short', autocomplete: 'off'});
  ask({
    title: `Withdraw ${what}?`, label: 'Withdraw', fields: field('Reason (optional)', reason),
    text: 'Training, suggestions and the CSV export leave out what is withdrawn. Nothing is deleted, and you can restore it.',
  }, async () => {
    const withdrawal = await api('POST', `${path}/withdrawals`, {body: {...target, reason: reason.value.trim() || undefined}});
    await done(`Withdrew ${count(withdrawal.count, 'observation')}.`, refresh);
  });
}

export function uploads(page) {
  const {path, may, signal} = page;
  const control = ({id, accepted}) => action('Withdraw', () => withdraw(page, `upload ${id}, with ${count(accepted, 'observation')}`, {upload: id}), {'aria-label': `Withdraw upload ${id}`});
  return card('Uploads', paged({path: `${path}/uploads`, list: 'uploads', signal, limit: 5, none: 'Nothing has been uploaded yet.', columns: [
    {title: 'Upload', cell: upload => upload.id},
    {title: 'Size', cell: upload => unbroken(count(upload.accepted, 'observation'))},
    {title: 'When', cell: upload => when(upload.createdAt)},
    {title: 'Who', cell: upload => upload.createdBy ?? '–'},
    actionsColumn(upload => (upload.withdrawn ? badge('Withdrawn', 'warn') : may('contributor') && control(upload))),
  ]}));
}

const covered = ({upload, observations}) => `${ranges(observations, RANGES_SHOWN)}${upload == null ? '' : ` (upload ${upload})`}`;

async function restore({path, refresh}, {id}) {
  await api('DELETE', `${path}/withdrawals/${id}`);
  await done('Restored, except for any that another withdrawal covers.', refresh);
}

export const restoreButton = (page, withdrawal) =>
  action('Restore', () => restore(page, withdrawal), {'aria-label': `Restore observations ${covered(withdrawal)}`});

/** Undoes the newest withdrawal that holds this run, and asks first if that holds others too. */
export async function restoreRun(page, number, after) {
  const {withdrawals: some, next} = await api('GET', `${page.path}/withdrawals`, {query: {after}, signal: page.signal});
  const found = some.find(each => !each.restoredAt && each.observations.some(({first, last}) => number >= first && number <= last));
  if (!found) return next == null ? page.refresh() : restoreRun(page, number, next);
  if (found.count === 1) return restore(page, found);
  return ask({title: `Restore ${count(found.count, 'observation')}?`, label: 'Restore', text: `They were withdrawn together: ${covered(found)}.`}, () => restore(page, found));
}

export function withdrawals(page) {
  const {path, may, signal} = page;
  return card('Withdrawals', paged({path: `${path}/withdrawals`, list: 'withdrawals', signal, limit: 5, none: 'Nothing has been withdrawn. A run made with a wrong setting can be taken out of use without being deleted.', columns: [
    {title: 'Observations', cell: covered},
    {title: 'Reason', cell: withdrawal => withdrawal.reason ?? '–'},
    {title: 'When', cell: withdrawal => when(withdrawal.createdAt)},
    {title: 'Who', cell: withdrawal => withdrawal.createdBy ?? '–'},
    actionsColumn(withdrawal => (withdrawal.restoredAt ? badge('Restored', 'good') : may('contributor') && restoreButton(page, withdrawal))),
  ]}));
}
