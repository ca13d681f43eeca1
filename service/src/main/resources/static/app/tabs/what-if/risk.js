// The chance that a single run exceeds a limit, beside the real runs nearest to the point.
import {api} from '../../api.js';
import {axis, chart, colours, guide, tooltip, yAxis} from '../../charts.js';
import {designLines, guessBadge} from '../../designs.js';
import {chance, count, label, number, toPrecisionOf} from '../../format.js';
import {key} from '../../key.js';
import {card, field, figure, fill, h, muted, notice, stack} from '../../ui.js';
import {verdictBadge} from '../trust/verdict.js';
import {scale} from './dimensions.js';
import {following} from './following.js';

const SHARES = Array.from({length: 19}, (_, step) => (step + 1) / 20);
const LIMITS_DRAWN = 60;

/** Runs of the nearest designs are pooled until they are this many. Each further design blurs the picture. */
const ENOUGH_RUNS = 4;
const MOST_RUNS = 100;

export function riskPanel(scene) {
  const figures = h('div', {class: 'figures'});
  const notes = stack();
  const plot = chart('The chance that a single run exceeds a value, beside real runs', {});
  const limit = h('input', {type: 'number', step: 'any', class: 'short', name: 'limit', oninput: () => scene.change({limit: Number.isFinite(limit.valueAsNumber) ? limit.valueAsNumber : null})});
  const fetched = new Map();

  const live = following({signal: scene.signal, delay: 150, async load() {
    const {point, output, limit: asked} = scene;
    const ask = async more => scene.ask('distribution', [point], {output: output.name, ...more});
    const [reply, real] = await Promise.all([ask({quantiles: SHARES, above: asked == null ? [] : [asked]}), nearestRuns(scene, point, output, fetched)]);
    const [answer] = reply.distributions;
    const seen = [answer.quantiles[0], answer.quantiles.at(-1), ...real.runs.map(run => run.outputs[output.name]), asked ?? answer.mean];
    const [low, high] = [Math.min(...seen), Math.max(...seen)];
    const limits = Array.from({length: LIMITS_DRAWN}, (_, step) => low + (high - low) * 1.1 * step / (LIMITS_DRAWN - 1));
    const {above} = (await ask({above: limits})).distributions[0];
    return {...reply, answer, real, output, asked, curve: limits.map((value, at) => [value, 100 * above[at]])};
  }, show(found) {
    const {answer, real, output, asked} = found;
    const digits = share => toPrecisionOf(answer.quantiles[SHARES.indexOf(share)], (answer.quantiles.at(-1) - answer.quantiles[0]) / 2);
    const doubt = guessBadge(answer) || verdictBadge(scene.study, scene.model, [output]);
    fill(figures,
      figure([`Chance that a run’s ${output.name} is above ${asked == null ? 'a limit' : number(asked, 6)} `, doubt],
        h('span', {'data-role': 'chance'}, asked == null ? '–' : chance(answer.above[0])), asked == null && 'Enter a limit.'),
      figure('Half of the runs give at most', digits(0.5)), figure('19 in 20 give at most', digits(0.95)));
    plot.draw(option(scene, found));
    fill(notes, muted(realRunsNote(real)), found.assumption && muted(found.assumption),
      found.warnings.filter(warning => !warning.includes(scene.model.outputs[output.name].warning)).map(warning => notice('warn', warning)));
  }}, figures, plot, key(['line', 'The model, with its own error'], ['run', 'A real run, placed by its rank']), notes);

  return Object.assign(card(null, h('div', {class: 'row apart'}, h('h2', {}, 'How bad can a single run be?'), field('Limit', limit)), live), {update() {
    if (document.activeElement !== limit) limit.value = scene.limit ?? '';
    live.update();
  }});
}

async function nearestRuns(scene, point, output, fetched) {
  const {points} = await scene.validationOf(output);
  const distance = ({inputs}) => scene.dimensions.reduce((sum, {name, index, levels, min, max, logarithmic}) => {
    if (levels) return sum + (inputs[name] === point[index] ? 0 : 1);
    const {shareOf} = scale(Math.min(min, point[index]), Math.max(max, point[index]), logarithmic && point[index] > 0);
    return sum + (shareOf(inputs[name]) - shareOf(point[index])) ** 2;
  }, 0);
  const ranked = points.filter(each => each.observations?.length > 0).map(each => ({...each, distance: distance(each)})).sort((a, b) => a.distance - b.distance);
  const designs = [];
  const numbers = [];
  while (designs.length < ranked.length && numbers.length < ENOUGH_RUNS && designs[0]?.distance !== 0) {
    designs.push(ranked[designs.length]);
    numbers.push(...designs.at(-1).observations);
  }
  const wanted = numbers.slice(0, MOST_RUNS);
  if (wanted.length > 0 && !fetched.has(`${wanted}`)) {
    fetched.set(`${wanted}`, (await api('GET', `${scene.path}/observations`, {query: {number: wanted, limit: MOST_RUNS}, signal: scene.signal})).observations);
  }
  const runs = (fetched.get(`${wanted}`) ?? []).filter(run => !run.withdrawn && (run.count ?? 1) === 1 && run.outputs[output.name] != null);
  return {runs, designs: designs.length, here: designs.length === 1 && designs[0].distance === 0};
}

function realRunsNote({runs, designs, here}) {
  if (runs.length === 0) return 'There are no single runs nearby to set beside it.';
  return here ? `The dots are ${count(runs.length, 'run')} of this very design.`
    : `The dots are ${count(runs.length, 'run')} of the ${designs === 1 ? 'nearest simulated design' : `${designs} nearest simulated designs`}, so they may differ from yours for that reason too.`;
}

function option(scene, {curve, real: {runs}, output, asked}) {
  const values = runs.map(run => run.outputs[output.name]);
  return {
    xAxis: axis(label(output)),
    yAxis: yAxis('Runs above this, %', {min: 0, max: 100, nameGap: 40}),
    tooltip: tooltip(({dataIndex}) => [`Observation ${runs[dataIndex].number}`, `${output.name}: ${number(values[dataIndex], 5)}`, ...designLines(runs[dataIndex].inputs)]),
    pick: ({dataIndex}) => scene.open(runs[dataIndex].inputs),
    series: [
      {type: 'scatter', symbolSize: 8, color: colours.green, data: values.map(value => [value, 100 * (values.filter(other => other > value).length + 0.5) / values.length])},
      {type: 'line', data: curve, showSymbol: false, silent: true, color: colours.blue},
      asked != null && guide([[asked, 0], [asked, 100]]),
    ].filter(Boolean),
  };
}
