// The observations that the newest version's training found suspect, each a click from being withdrawn and restored.
import {api} from '../../api.js';
import {action, badge, muted, table} from '../../ui.js';
import {count, ranges} from '../../format.js';
import {actionsColumn, done, prose} from '../../registry/controls.js';
import {restoreButton} from '../../registry/withdrawals.js';

const MOST_RANGES = 20;
const RECENT_WITHDRAWALS = 50;
const KINDS = {outlier: 'Outlier', penalty: 'Failure code', copies: 'Copies', shift: 'Change of level'};

/** Starts the reason of a withdrawal made here, by which it is found again. */
const REASON = 'Suspected: ';

export async function loadSuspects({path, signal}) {
  const [found, {withdrawals}] = await Promise.all([
    api('GET', `${path}/suspects`, {signal}), api('GET', `${path}/withdrawals`, {query: {limit: RECENT_WITHDRAWALS}, signal})]);
  return {...found, withdrawals: withdrawals.filter(each => !each.restoredAt && each.reason?.startsWith(REASON))};
}

/** For the numbers of a point's observations, whether one is suspected on its own account. */
export const suspectedIn = ({suspects: all}, output) => {
  const own = all.filter(({kind, output: name}) => name === output.name && ['outlier', 'penalty'].includes(kind)).flatMap(suspect => suspect.ranges);
  return number => own.some(({first, last}) => number >= first && number <= last);
};

export async function withdrawSuspect({path, refresh}, numbers, reason) {
  const withdrawal = await api('POST', `${path}/withdrawals`, {body: {ranges: numbers, reason: REASON + reason}});
  await done(`Withdrew ${count(withdrawal.count, 'observation')}.`, refresh);
}

export function suspects(page, {suspects: found, withdrawals, modelVersion}) {
  const {may} = page;
  if (found.length + withdrawals.length === 0) return muted(`Version ${modelVersion} suspects no run that is in use.`);
  const withdraw = suspect => action('Withdraw', () => withdrawSuspect(page, suspect.ranges, suspect.reason),
    {'aria-label': `Withdraw observations ${ranges(suspect.ranges, MOST_RANGES)}`});
  const rows = [
    ...found.map(suspect => ({kind: `${KINDS[suspect.kind] ?? suspect.kind} in ${suspect.output}`, numbers: suspect.ranges, reason: suspect.reason, control: withdraw(suspect)})),
    ...withdrawals.map(each => ({kind: badge('Withdrawn', 'warn'), numbers: each.observations, reason: each.reason.slice(REASON.length), control: restoreButton(page, each)})),
  ];
  return [
    table([
      {title: 'Kind', cell: row => row.kind},
      {title: 'Observations', cell: row => ranges(row.numbers, MOST_RANGES)},
      may('contributor') && actionsColumn(row => row.control),
      {title: 'Why', cell: row => prose(row.reason)},
    ].filter(Boolean), rows),
    found.length > 0 && muted(`Found by version ${modelVersion}. They stay in use until they are withdrawn. Withdrawing deletes nothing.`),
  ];
}
