// What if? The analyst moves a point, and every panel follows it.
import {api} from '../api.js';
import {card, fill, h, muted, notice, stack} from '../ui.js';
import {knownOutputs, mainOutput, outputChooser, unknownOutputsNote} from './outputs.js';
import {answerPanel} from './what-if/answer.js';
import {contourPanel} from './what-if/contour.js';
import {control} from './what-if/controls.js';
import {dimensionsOf} from './what-if/dimensions.js';
import {influencePanel} from './what-if/influence.js';
import {slicesPanel} from './what-if/slices.js';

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

  /** What the panels share. A point is an array with a value for each dimension, and is replaced, never changed. */
  const scene = {
    study, model, outputs, dimensions, signal, validationOf,
    point: dimensions.map(dimension => dimension.start),
    output: first,
    of: 'mean',
    sensitivity: null,
    /** The dimensions that varied in training, the most influential first once that is known. */
    ranked: () => dimensions.filter(dimension => dimension.varied).sort((a, b) => total(b) - total(a)),
    influence: ({name}) => scene.sensitivity?.outputs[scene.output.name]?.[name],
    loadSensitivity: () => api('GET', `${modelPath}/sensitivity`, {signal}),
    ask: (route, points, more) => api('POST', `${path}/${route}`, {signal, body: {
      model: String(model.version),
      points: points.map(point => Object.fromEntries(dimensions.map(({name, index}) => [name, point[index]]))),
      ...more,
    }}),
    change(changes) {
      Object.assign(scene, changes);
      controls.forEach((each, index) => each.show(scene.point[index]));
      panels.forEach(panel => panel?.update());
    },
    move(...moves) {
      const point = [...scene.point];
      moves.forEach(([dimension, value]) => { point[dimension.index] = value; });
      scene.change({point});
    },
  };
  const total = dimension => scene.influence(dimension)?.total ?? 0;

  const controls = dimensions.map(dimension => control(dimension, value => scene.move([dimension, value])));
  const caution = stack();
  const [answer, slices, contour, influence] = [answerPanel, slicesPanel, contourPanel, influencePanel].map(make => make(scene));
  const panels = [answer, slices, contour, influence];

  function showOutput(output) {
    const {warning} = model.outputs[output.name];
    caution.hidden = !warning;
    fill(caution, notice('warn', h('strong', {}, `${output.name}: `), warning));
    scene.change({output});
  }
  showOutput(first);

  const chooser = outputChooser('Output in the charts', outputs, first, showOutput);
  const reset = h('button', {type: 'button', onclick: () => scene.change({point: dimensions.map(dimension => dimension.start)})}, 'Reset');
  return h('div', {class: 'what-if'},
    h('div', {class: 'what-if-inputs'}, card(null,
      h('div', {class: 'row apart'}, h('h2', {}, 'Inputs'), reset),
      h('div', {class: 'controls'}, controls),
      dimensions.some(dimension => !dimension.levels) && muted('Type a number to go beyond a slider.'))),
    h('div', {class: 'stack'}, answer, unknownOutputsNote(study, model), chooser && h('div', {class: 'row'}, chooser), caution, slices, contour, influence));
}
