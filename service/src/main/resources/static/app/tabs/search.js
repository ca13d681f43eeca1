// The search for the best design: the problem, where it stands, and what to simulate next.
import {api} from '../api.js';
import {awaited, card, empty, figure, h, muted, notice, stack} from '../ui.js';
import {count, number, percent} from '../format.js';
import {objectivesOf, problemInWords} from '../problem.js';
import {panel} from '../registry/controls.js';
import {nextRuns} from '../registry/next-runs.js';
import {front} from './search/front.js';
import {progress} from './search/progress.js';
import {recommendation} from './search/recommendation.js';
import {selections} from './search/selections.js';

const NO_OBJECTIVE = 'This study has no objective. With one, Understudy recommends the best design and aims your runs at it. Without one it can still choose runs that make the model more accurate.';

function savings(saved) {
  if (saved.decisions === 0) {
    return muted('The filter has not been used yet. Let your optimiser ask it before each run, and it skips the designs that are very unlikely to beat the best. The Connect tab has the call.');
  }
  return h('div', {class: 'figures'},
    figure('Runs saved', number(saved.discarded), `${percent(saved.discarded / saved.decisions)} of ${count(saved.decisions, 'design')} asked about`),
    figure('Rejections checked', number(saved.auditsCompleted), `Of ${number(saved.audits)} let through as a check`),
    saved.wrongShare == null
      ? figure('Wrongly rejected', 'Not known', 'Ask the filter with “audit” to measure it')
      : figure('Wrongly rejected', percent(saved.wrongShare), `At most ${percent(saved.wrongShareAtMost)}, with 95% confidence`));
}

export default async function search(page) {
  const {study, path, may, signal} = page;
  const objectives = objectivesOf(study).length;
  const question = panel('The question', may('owner') && h('a', {class: 'button', href: `#${path}/definition`}, objectives === 0 ? 'Set an objective' : 'Change'),
    objectives === 0 && notice('', NO_OBJECTIVE), problemInWords(study));
  if (objectives === 0) return stack(question, nextRuns(page));
  const part = (route, render) => awaited(async () => render(page, await api('GET', `${path}/${route}`, {signal})));
  return stack(
    question,
    study.observationCount === 0
      ? empty('No runs yet', 'Download the first runs below. The best design appears here once their results are in.')
      : [objectives > 1 && card('The best trade-offs', part('front', front)), h('div', {class: 'grid'},
        card(objectives > 1 ? 'A balanced design' : 'Recommended design', part('best', recommendation)),
        card(objectives > 1 ? 'How the front has grown' : 'Best run so far', part('progress', progress)))],
    nextRuns(page),
    selections(page),
    card('Runs saved by the filter', part('savings', (_, saved) => savings(saved))));
}
