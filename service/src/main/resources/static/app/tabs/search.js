// The search for the best design: where it stands, and what to simulate next.
import {api} from '../api.js';
import {awaited, card, empty, figure, h, muted, notice, stack, table} from '../ui.js';
import {count, label, number, percent, toPrecisionOf} from '../format.js';
import {axis, chart, colours, tooltip, yAxis} from '../charts.js';
import {setting} from '../registry/columns.js';
import {nextRuns} from '../registry/next-runs.js';
import {changeObjective, noObjective, objectiveName} from '../registry/objective.js';

const figures = (...children) => h('div', {class: 'figures'}, children);

function requirement({output, min, max, probability = 0.95}, {chance}) {
  const limits = [min != null && `at least ${number(min)}`, max != null && `at most ${number(max)}`].filter(Boolean).join(' and ');
  return notice(chance >= probability ? 'good' : 'warn', `Chance that ${output} is ${limits}: ${chance > 0.999 ? 'over 99.9%' : percent(chance)} (${percent(probability)} required).`);
}

function estimate(title, {predicted, lower, upper}) {
  const digits = value => toPrecisionOf(value, upper - lower);
  return figure(title, digits(predicted), `95% interval: ${digits(lower)} to ${digits(upper)}`);
}

function recommendation(study, best) {
  const digits = value => toPrecisionOf(value, best.upper - best.lower);
  const {observed} = best;
  const outputs = study.outputs.filter(({name}) => name !== study.objective.output && Object.hasOwn(best.outputs ?? {}, name));
  return [
    !best.meetsRequirements && notice('warn', 'No design is yet known to meet the requirements. This one is the likeliest to.'),
    best.unsupported && notice('warn', h('strong', {'data-role': 'unsupported'}, 'Unsupported. '), 'No run lies near this design, so its figures are a guess. Simulate it before you rely on it.'),
    best.noSignal && notice('warn', h('strong', {'data-role': 'no-signal'}, 'No signal. '), 'The runs do not show that the inputs matter, so other designs may be as good.'),
    figures(
      estimate('Expected at this design', best),
      outputs.map(output => estimate(label(output), best.outputs[output.name]))),
    notice(best.stop ? 'good' : '', best.advice),
    best.requirements.map((chance, at) => study.requirements?.[at] && requirement(study.requirements[at], chance)),
    table([
      {title: 'Input', cell: label},
      {title: 'Recommended', numeric: true, cell: input => h('strong', {}, setting(best.inputs[input.name]))},
      observed && {title: 'Best observed', numeric: true, cell: input => setting(observed.inputs[input.name])},
    ].filter(Boolean), study.inputs),
    observed && muted(`The best observed design gave ${digits(observed.mean)} ${observed.count === 1 ? 'in 1 run' : `on average over ${count(observed.count, 'run')}`}. `,
      'Where runs are noisy, luck has a part in that. The recommendation weighs all runs, and need not have been simulated.'),
  ];
}

function progressChart(name, {runs, improvements}) {
  if (improvements.length === 0) return muted('No run has yet given a result that keeps to the constraints and requirements.');
  const last = improvements.at(-1);
  const records = improvements.map(record => [record.runs, record.value]);
  const drawn = chart(`Best ${name} so far against runs: ${number(last.value)} after ${count(last.runs, 'run')} of ${number(runs)}`, {
    xAxis: axis('Runs', {min: 0, minInterval: 1}),
    yAxis: yAxis(name),
    tooltip: tooltip(({dataIndex}) => {
      const record = improvements[dataIndex];
      return [`${name}: ${number(record.value, 6)}`, `After ${count(record.runs, 'run')}`, `Observation ${record.observation}`];
    }),
    series: [
      {type: 'line', step: 'end', data: [...records, [runs, last.value]], showSymbol: false, silent: true, color: colours.blue},
      {type: 'scatter', data: records, symbolSize: 8, color: colours.blue},
    ],
  });
  drawn.classList.add('record-chart');
  const since = runs - last.runs;
  return [drawn, muted(`Each dot is a run that beat all before it. The record, ${number(last.value)}, `,
    since === 0 ? 'was set by the latest run.' : `has stood for ${count(since, 'run')}.`)];
}

function savings(saved) {
  if (saved.decisions === 0) {
    return muted('The filter has not been used yet. Let your optimiser ask it before each run, and it skips the designs that are very unlikely to beat the best. The Connect tab has the call.');
  }
  return figures(
    figure('Runs saved', number(saved.discarded), `${percent(saved.discarded / saved.decisions)} of ${count(saved.decisions, 'design')} asked about`),
    figure('Rejections checked', number(saved.auditsCompleted), `Of ${number(saved.audits)} let through as a check`),
    saved.wrongShare == null
      ? figure('Wrongly rejected', 'Not known', 'Ask the filter with “audit” to measure it')
      : figure('Wrongly rejected', percent(saved.wrongShare), `At most ${percent(saved.wrongShareAtMost)}, with 95% confidence`));
}

export default async function search(page) {
  const {study, path, may, signal} = page;
  if (!study.objective) return stack(noObjective(page), nextRuns(page));
  const part = (route, render) => awaited(async () => render(await api('GET', `${path}/${route}`, {signal})));
  const name = objectiveName(study);
  return stack(
    h('div', {class: 'row apart'},
      h('p', {}, `Looking for the ${study.objective.goal === 'minimize' ? 'lowest' : 'highest'} `, h('strong', {}, name)),
      may('owner') && changeObjective(page)),
    study.observationCount === 0
      ? empty('No runs yet', 'The best design appears here once the first results are in.')
      : h('div', {class: 'grid'},
        card('Recommended design', part('best', best => recommendation(study, best))),
        card('Best run so far', part('progress', progress => progressChart(name, progress)))),
    nextRuns(page),
    card('Runs saved by the filter', part('savings', savings)));
}
