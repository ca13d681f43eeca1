// The records that single runs have set, against the number of runs.
import {api} from '../../api.js';
import {muted, toast} from '../../ui.js';
import {count, number, percent} from '../../format.js';
import {axis, chart, colours, tooltip, yAxis} from '../../charts.js';
import {openWhatIf} from '../../designs.js';
import {objectiveName, objectivesOf} from '../../problem.js';

export function progress({study, path, signal}, {runs, improvements}) {
  if (improvements.length === 0) return muted('No run has yet given a result that keeps to the constraints and requirements.');
  const names = objectivesOf(study).map(objective => objectiveName(study, {...objective, quantile: null}));
  const several = names.length > 1;
  const title = several ? 'Size of the front, % of now' : names[0];
  const last = improvements.at(-1);
  const records = improvements.map(record => [record.runs, several ? 100 * record.value : record.value]);
  const open = record => api('GET', `${path}/observations`, {query: {after: record.observation - 1, limit: 1}, signal})
    .then(({observations: [run]}) => openWhatIf(study, run.inputs), error => toast(error.message, 'bad'));
  const drawn = chart(several ? 'The size of the front against runs' : `Best ${title} so far against runs: ${number(last.value)} after ${count(last.runs, 'run')} of ${number(runs)}`, {
    xAxis: axis('Runs', {min: 0, minInterval: 1}),
    yAxis: yAxis(title, several ? {max: 100} : {}),
    tooltip: tooltip(({dataIndex}) => {
      const record = improvements[dataIndex];
      return [`Observation ${record.observation}`, ...(record.objectives ?? [record.value]).map((value, at) => `${names[at]}: ${number(value, 6)}`),
        several && `Front: ${percent(record.value)}`, `After ${count(record.runs, 'run')}`];
    }),
    pick: ({dataIndex}) => open(improvements[dataIndex]),
    series: [
      {type: 'line', step: 'end', data: [...records, [runs, records.at(-1)[1]]], showSymbol: false, silent: true, color: colours.blue},
      {type: 'scatter', data: records, symbolSize: 8, color: colours.blue},
    ],
  });
  const since = runs - last.runs;
  return [drawn, muted(several ? 'Each dot is a run that none before it matched in every objective. The last ' : `Each dot is a run that beat all before it. The record, ${number(last.value)}, `,
    since === 0 ? 'was set by the latest run.' : `has stood for ${count(since, 'run')}.`)];
}
