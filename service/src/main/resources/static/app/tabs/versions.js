// The study's model versions, their aliases, and the jobs that make them.
import {download} from '../api.js';
import {action, awaited, field, fill, h, muted, notice, select, stack} from '../ui.js';
import {count, label, number, percent} from '../format.js';
import {actionsColumn, paged, panel, row, show, unseen, when} from '../registry/controls.js';
import {aliases, nameVersion, serveVersion} from '../registry/aliases.js';
import {fileName} from '../registry/columns.js';
import {comparison, statusBadges} from '../registry/comparison.js';
import {jobs} from '../registry/jobs.js';

const MOST_COMPARED = 10;

function details({study, path}, model) {
  const {provenance} = model;
  show(`Version ${model.version}`,
    statusBadges(model),
    model.heldBack && notice('warn', model.heldBack),
    muted(`Learned from ${count(provenance.runs, 'run')} of ${count(provenance.points, 'design')} in ${number(provenance.seconds, 2)} s, `,
      provenance.automatic ? 'after new data. ' : `at the request of ${provenance.requestedBy ?? 'a user'}. `,
      `Method ${provenance.method}, seed ${provenance.seed}. `,
      provenance.stoppedEarly && 'Its time limit ended the training. ',
      model.unseenObservations > 0 && `It has not seen ${count(model.unseenObservations, 'later change')} to the observations.`),
    Object.entries(model.outputs).map(([name, quality]) => [
      h('p', {}, h('strong', {}, `${name}: `), quality.explanation),
      quality.warning && notice('warn', quality.warning),
    ]),
    row(action('Download the model', () => download(`${path}/models/${model.version}/file`, fileName(study, `-v${model.version}.model`), 'application/octet-stream')),
      muted('The engine jar predicts from this file, with no service.')),
    row(action('Download as ONNX', () => download(`${path}/models/${model.version}/onnx`, fileName(study, `-v${model.version}.onnx`), 'application/octet-stream')),
      muted('For Python, C# or a simulation package. It gives the means, with no intervals or warnings.')));
}

function chooser(page) {
  const chosen = new Set();
  const result = h('div', {hidden: true, tabindex: -1});
  const hint = muted('Tick two or more');
  const compare = h('button', {type: 'button', disabled: true, onclick: () => {
    const versions = [...chosen].sort((a, b) => b - a);
    const close = action('Close', () => {
      result.hidden = true;
      compare.focus();
    });
    fill(result, panel('Side by side', close, awaited(() => comparison(page, versions)))).hidden = false;
    result.focus();
  }}, 'Compare');
  const box = ({version}) => h('input', {type: 'checkbox', checked: chosen.has(version), 'aria-label': `Compare version ${version}`, onchange: event => {
    if (event.target.checked) chosen.add(version);
    else chosen.delete(version);
    compare.disabled = chosen.size < 2 || chosen.size > MOST_COMPARED;
    fill(hint, chosen.size < 2 ? 'Tick two or more' : chosen.size > MOST_COMPARED ? `Tick at most ${MOST_COMPARED}` : `${chosen.size} ticked`);
  }});
  return {box, controls: [hint, compare], result};
}

export default async function versions(page) {
  const {study, path, model: served, may, signal} = page;
  let output = study.outputs[0];
  const choice = chooser(page);
  const scores = model => model.outputs[output.name]?.scores ?? {};
  const errorColumn = {
    get title() {
      return label({name: 'Typical error', unit: output.unit});
    },
    numeric: true, cell: model => number(scores(model).rmse, 3),
  };
  const columns = [
    {title: unseen('Compare'), cell: choice.box},
    {title: 'Version', cell: model => h('strong', {}, model.version)},
    {title: 'Status', cell: model => h('div', {class: 'version-status'}, statusBadges(model))},
    {title: 'Runs', numeric: true, cell: model => number(model.provenance.runs)},
    errorColumn,
    {title: 'Fit (R²)', numeric: true, cell: model => scores(model).r2?.toFixed(3) ?? '–'},
    {title: 'In 95% interval', numeric: true, cell: model => percent(scores(model).coverage)},
    {title: 'Made', cell: model => when(model.createdAt)},
    actionsColumn(model => [
      may('contributor') && [
        !model.served && action('Serve', () => serveVersion(page, model.version), {'aria-label': `Serve version ${model.version}`}),
        action('Set alias', () => nameVersion(page, model.version), {'aria-label': `Set alias for version ${model.version}`}),
      ],
      action('Details', () => details(page, model), {'aria-label': `Details of version ${model.version}`}),
    ]),
  ];
  const list = paged({path: `${path}/models`, list: 'models', signal, columns, none: 'There is no version yet. The first appears once a training has finished.'});
  const outputs = study.outputs.length > 1 && row(field('Scores for', select(study.outputs.map(each => [each.name, label(each)]), output.name, name => {
    output = study.outputs.find(each => each.name === name);
    list.reload();
  })));
  return stack(
    panel('Versions', served && choice.controls,
      muted('Each training makes a version that never changes. The served one answers your questions; a new one that is clearly worse is held back. Scores are measured on designs left out of training.'),
      served && outputs, list),
    choice.result,
    served && aliases(page),
    jobs(page, served ? list.reload : page.refresh));
}
