// The front of several objectives, as a plot and a table.
import {badge, field, h, muted, notice, select, table} from '../../ui.js';
import {chance, count, estimate} from '../../format.js';
import {axis, chart, colours, tooltip, whiskers, yAxis} from '../../charts.js';
import {designColumns, designLines, estimateCell, guessBadge, openWhatIf, whatIfLink} from '../../designs.js';
import {key} from '../../key.js';
import {objectiveName, objectivesOf, outputsAtStake} from '../../problem.js';
import {unseen} from '../../registry/controls.js';
import {doubts, isUnreliable} from '../trust/verdict.js';

const isDoubted = design => design.unsupported || !design.meetsRequirements;

export function front({study, model}, {designs, advice, stop}) {
  const names = objectivesOf(study).map(objective => objectiveName(study, objective));
  const rough = isUnreliable(study, model, outputsAtStake(study));
  const sides = [0, 1];
  const plot = chart(`The front: ${names.join(' against ')}`, option(study, designs, names, sides));
  plot.classList.add('tall');
  const chooser = (title, side) => field(title, select(names.map((name, at) => [at, name]), sides[side], at => {
    sides[side] = Number(at);
    plot.draw(option(study, designs, names, sides));
  }));
  const listed = table([
    {title: 'No.', cell: design => designs.indexOf(design) + 1},
    ...names.map((name, at) => ({title: name, numeric: true, cell: design => estimateCell(design.objectives[at])})),
    ...designColumns(study, rough),
    {title: 'Runs', numeric: true, cell: design => design.runs},
    study.requirements?.length > 0 && {title: 'Least chance of a requirement', numeric: true, cell: design => chance(Math.min(...design.requirements.map(each => each.chance)))},
    designs.some(isDoubted) && {title: 'Doubts', cell: design => h('div', {class: 'row close'}, guessBadge(design), !design.meetsRequirements && badge('May miss a requirement', 'warn'))},
    {title: unseen('Open'), cell: design => whatIfLink(study, design.inputs)},
  ].filter(Boolean), designs);
  listed.classList.add('long');
  listed.dataset.role = 'front';
  return [
    doubts(study, model, outputsAtStake(study)),
    notice(stop && !rough ? 'good' : '', advice),
    muted('No design here is expected to beat another in every objective, so the choice among them is yours. The figures are the model’s, with 95% intervals.'),
    names.length > 2 && h('div', {class: 'row screen-only'}, chooser('Across', 0), chooser('Up', 1)),
    plot,
    key(['dot', 'Simulated'], ['ring', 'Proposed by the model'], designs.some(isDoubted) && ['doubted', 'In doubt']),
    listed,
  ];
}

function option(study, designs, names, [across, up]) {
  const pairs = designs.map(({objectives}) => [objectives[across], objectives[up]]);
  const mark = (design, at) => {
    const colour = isDoubted(design) ? colours.orange : colours.blue;
    return {value: pairs[at].map(each => each.predicted), itemStyle: {color: design.runs > 0 ? colour : 'transparent', borderColor: colour, borderWidth: 2, opacity: 1}};
  };
  return {
    xAxis: axis(names[across]),
    yAxis: yAxis(names[up]),
    tooltip: tooltip(({dataIndex}) => {
      const design = designs[dataIndex];
      return [`Design ${dataIndex + 1}, ${count(design.runs, 'run')}`, ...names.map((name, at) => `${name}: ${estimate(design.objectives[at]).text}`),
        design.unsupported && 'Unsupported', ...designLines(design.inputs)];
    }),
    pick: ({dataIndex}) => openWhatIf(study, designs[dataIndex].inputs),
    series: [
      {type: 'scatter', symbolSize: 11, data: designs.map(mark)},
      whiskers(pairs.flatMap(([x, y]) => [[[x.lower, y.predicted], [x.upper, y.predicted]], [[x.predicted, y.lower], [x.predicted, y.upper]]])),
    ],
  };
}
