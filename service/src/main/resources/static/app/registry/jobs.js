// Training jobs, with live progress.
import {api} from '../api.js';
import {action, badge, h} from '../ui.js';
import {number} from '../format.js';
import {actionsColumn, ask, done, paged, panel, prose, unbroken, when} from './controls.js';

const POLL_MILLISECONDS = 1500;
const STATES = {queued: ['Waiting', ''], running: ['Running', ''], succeeded: ['Done', 'good'], failed: ['Failed', 'bad'], cancelled: ['Cancelled', 'warn']};
const active = job => job.state === 'queued' || job.state === 'running';

function duration({startedAt, endedAt}) {
  if (!startedAt || !endedAt) return '–';
  const seconds = (new Date(endedAt) - new Date(startedAt)) / 1000;
  return seconds < 120 ? `${number(seconds, 2)} s` : `${number(seconds / 60, 2)} min`;
}

/** Moves the bar in place, so that keyboard focus stays put, and reports a change of state. */
function liveBar({path, signal}, job, changed) {
  const bar = h('progress', {max: 1, value: job.progress, 'aria-label': `Progress of job ${job.id}`});
  const poll = async () => {
    if (signal.aborted || !bar.isConnected) return;
    // A poll that fails is tried again: the job goes on regardless.
    const now = await api('GET', `${path}/trainings/${job.id}`, {signal}).catch(() => job);
    bar.value = now.progress;
    if (now.state === job.state) setTimeout(poll, POLL_MILLISECONDS);
    else changed(now);
  };
  setTimeout(poll, POLL_MILLISECONDS);
  return bar;
}

export function jobs(page, onNewVersion) {
  const {study, path, may, signal} = page;
  const cancel = ({id}) => action('Cancel', () => ask({
    title: `Stop job ${id}?`, label: 'Stop the job', final: true,
    text: 'What it has learned so far is dropped. Observations and existing versions stay.',
  }, async () => {
    await api('POST', `${path}/trainings/${id}/cancel`);
    await done(`Job ${id} is cancelled.`, list.reload);
  }), {'aria-label': `Cancel job ${id}`});
  const changed = job => {
    list.reload();
    if (job.state === 'succeeded') onNewVersion();
  };
  const result = job => {
    if (active(job)) return liveBar(page, job, changed);
    return job.error ? prose(job.error) : job.modelVersion == null ? '–' : unbroken(`Version ${job.modelVersion}`);
  };
  const columns = [
    {title: 'Job', cell: job => job.id},
    {title: 'State', cell: job => badge(...STATES[job.state])},
    {title: 'Result', cell: result},
    {title: 'Started by', cell: job => (job.automatic ? 'New data' : 'Request')},
    {title: 'Method', cell: job => job.method},
    {title: 'Asked for', cell: job => when(job.createdAt)},
    {title: 'Took', numeric: true, cell: duration},
    may('contributor') && actionsColumn(job => active(job) && cancel(job)),
  ].filter(Boolean);
  const list = paged({path: `${path}/trainings`, list: 'trainings', signal, limit: 5, none: 'Nothing has been trained yet.', columns});
  const train = action('Train now', async () => {
    await api('POST', `${path}/trainings`, {body: {}});
    await done('Training has been asked for.', list.reload);
    // A quick training may be over before any bar follows it.
    if (!list.querySelector('progress')) onNewVersion();
  }, {class: 'primary'});
  return panel('Training jobs', may('contributor') && study.observationCount > 0 && train, list);
}
