// What if? The analyst moves a point, and every panel follows it.
import {api} from '../api.js';
import {card, h, muted, notice} from '../ui.js';
import {knownOutputs, mainOutput, outputChooser, unknownOutputsNote} from './outputs.js';
import {doubts} from './trust/verdict.js';
import {readAddress, writeAddress} from './what-if/address.js';
import {answerPanel} from './what-if/answer.js';
import {contourPanel} from './what-if/contour.js';
import {control} from './what-if/controls.js';
import {dimensionsOf} from './what-if/dimensions.js';
import {influencePanel} from './what-if/influence.js';
import {riskPanel} from './what-if/risk.js';
import {scenariosPanel} from './what-if/scenarios.js';
import {slicesPanel} from './what-if/slices.js';

/** Browsers limit how often an address may change, and a dragged slider would pass that. */
const ADDRESS_MILLIS = 300;

export default async function whatIf({study, path, model, signal}) {
  const outputs = knownOutputs(study, model);
  const modelPath = `${path}/models/${model.version}`;
  const validations = new Map();
  const first = mainOutput(study, outputs);

  async function validationOf({name}) {
    if (!validations.has(name)) validations.set(name, await api('GET', `${modelPath}/validation`, {query: {output: name}, signal}));
    return validations.get(name);
  }

  const dimensions = dimensionsOf(study, await validationOf(first));
  const {dropped, ...sent} = readAddress(study, dimensions);
  const output = outputs.find(({name}) => name === sent.output) ?? first;
  const requiredLimit = ({name}) => study.requirements?.find(each => each.output === name && each.max != null)?.max ?? null;
  let writing;

  /** What the panels share. A point is an array with a value for each dimension, and is replaced, never changed. */
  const scene = {
    study, path, model, outputs, dimensions, signal, validationOf, ...sent, output,
    limit: Number.isFinite(sent.limit) ? sent.limit : requiredLimit(output),
    sensitivity: null,
    /** The dimensions that varied in training, the most influential first once that is known. */
    ranked: () => dimensions.filter(dimension => dimension.varied).sort((a, b) => total(b) - total(a)),
    influence: ({name}) => scene.sensitivity?.outputs[scene.output.name]?.[name],
    loadSensitivity: () => api('GET', `${modelPath}/sensitivity`, {signal}),
    inputsOf: point => Object.fromEntries(dimensions.map(({name, index}) => [name, point[index]])),
    open: inputs => scene.change({point: dimensions.map(({name}) => inputs[name])}),
    ask: (route, points, more) => api('POST', `${path}/${route}`, {signal, body: {
      model: String(model.version),
      points: points.map(scene.inputsOf),
      ...more,
    }}),
    change(changes) {
      Object.assign(scene, changes);
      controls.forEach((each, index) => each.show(scene.point[index]));
      panels.forEach(panel => panel?.update());
      const write = () => signal.aborted || writeAddress(scene);
      clearTimeout(writing);
      if (changes.pins) write();
      else writing = setTimeout(write, ADDRESS_MILLIS);
    },
    move(...moves) {
      const point = [...scene.point];
      moves.forEach(([dimension, value]) => { point[dimension.index] = value; });
      scene.change({point});
    },
  };
  const total = dimension => scene.influence(dimension)?.total ?? 0;

  const controls = dimensions.map(dimension => control(dimension, value => scene.move([dimension, value])));
  const panels = [answerPanel, scenariosPanel, slicesPanel, riskPanel, contourPanel, influencePanel].map(make => make(scene));
  const [answer, scenarios, slices, ...ofOneOutput] = panels;
  scene.change({pins: scene.pins});

  const chooser = outputChooser('Output in the charts below', outputs, output, chosen => scene.change({output: chosen, limit: requiredLimit(chosen)}));
  const reset = h('button', {type: 'button', onclick: () => scene.change({point: dimensions.map(dimension => dimension.start)})}, 'Reset');
  return h('div', {class: 'what-if'},
    h('div', {class: 'what-if-inputs'}, card(null,
      h('div', {class: 'row apart'}, h('h2', {}, 'Inputs'), reset),
      h('div', {class: 'controls'}, controls),
      dimensions.some(dimension => !dimension.levels) && muted('Type a number to go beyond a slider.'))),
    h('div', {class: 'stack'},
      dropped.length > 0 && notice('warn', `The link has no value that fits ${dropped.join(', ')}, so the usual one is shown.`),
      answer, doubts(study, model, outputs), unknownOutputsNote(study, model), scenarios, slices, chooser && h('div', {class: 'row'}, chooser), ofOneOutput));
}
