// Versions side by side, a column each.
import {api} from '../api.js';
import {badge, h, muted, notice, table} from '../ui.js';
import {label, number, percent, time} from '../format.js';

export const statusBadges = model => h('div', {class: 'row close'},
  model.served && badge('Served', 'good'),
  model.heldBack && badge('Held back', 'warn'),
  Object.values(model.outputs).some(output => output.warning) && badge('Needs care', 'warn'),
  model.aliases?.map(alias => badge(alias === 'default' ? 'Pinned' : alias)));

function madeOf(quality) {
  const shares = new Map();
  for (const {family, weight} of quality?.members ?? []) {
    if (weight > 0) shares.set(family, (shares.get(family) ?? 0) + weight);
  }
  return [...shares].sort((a, b) => b[1] - a[1]).map(([family, share]) => `${family} ${percent(share)}`).join(', ') || '–';
}

function outputRows(output, models) {
  const errors = models.map(({rmse}) => rmse[output.name]).filter(error => error != null);
  const lowest = Math.min(...errors);
  const differ = errors.some(error => error > lowest);
  return [
    [h('strong', {}, `Typical error of ${label(output)}`), ({rmse}) => [differ && rmse[output.name] === lowest && [badge('Lowest', 'good'), ' '], number(rmse[output.name], 3)]],
    [`Inside the 95% interval, ${output.name}`, ({model}) => percent(model.outputs[output.name]?.scores.coverage)],
    [`Made of, ${output.name}`, ({model}) => madeOf(model.outputs[output.name])],
  ];
}

export async function comparison({study, path, signal}, versions) {
  const {models, summary} = await api('GET', `${path}/comparison?${versions.map(version => `model=${version}`).join('&')}`, {signal});
  const rows = [
    ['Status', ({model}) => statusBadges(model)],
    ...study.outputs.flatMap(output => outputRows(output, models)),
    ['Runs learned from', ({model}) => number(model.provenance.runs)],
    ['Distinct designs', ({model}) => number(model.provenance.points)],
    ['Method', ({model}) => `${model.provenance.method}, seed ${model.provenance.seed}`],
    ['Training time', ({model}) => `${number(model.provenance.seconds, 2)} s`],
    ['Made', ({model}) => time(model.createdAt)],
  ];
  return [
    notice('', summary),
    table([
      {title: 'Measure', cell: ([title]) => title},
      ...models.map(compared => ({title: `Version ${compared.model.version}`, cell: ([, value]) => value(compared)})),
    ], rows),
    muted('The typical errors (RMSE) here are measured on the same designs for every version, so they can differ from each version’s own.'),
  ];
}
