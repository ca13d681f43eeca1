// The observations that the newest version's training found suspect.
import {muted, table} from '../../ui.js';
import {count} from '../../format.js';

const MOST_RANGES = 20;
const KINDS = {outlier: 'Outlier', penalty: 'Failure code', copies: 'Copies', shift: 'Change of level'};

export function suspects(reply, output) {
  const own = reply.suspects.filter(suspect => suspect.output === output.name);
  if (own.length === 0) return muted(`Version ${reply.modelVersion} suspects no run of ${output.name} that is in use.`);
  return [
    table([
      {title: 'Kind', cell: ({kind}) => KINDS[kind] ?? kind},
      {title: 'Observations', cell: numbers},
      {title: 'Why', cell: suspect => suspect.reason},
    ], own),
    muted(`Found by version ${reply.modelVersion}. They stay in use until they are withdrawn.`),
  ];
}

function numbers(suspect) {
  const shown = suspect.ranges.slice(0, MOST_RANGES).map(({first, last}) => (first === last ? first : `${first}–${last}`)).join(', ');
  return suspect.ranges.length > MOST_RANGES ? `${shown}, … (${count(suspect.count, 'observation')})` : shown;
}
