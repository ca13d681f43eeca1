// The prediction and its interval for every output, and what speaks against believing them.
import {card, fill, h, muted, notice, select} from '../../ui.js';
import {estimate, label, number} from '../../format.js';
import {formula} from '../../problem.js';
import {tidy} from '../scales.js';
import {verdictBadge} from '../trust/verdict.js';
import {trainedRange} from './dimensions.js';
import {following} from './following.js';
import {pinButton} from './scenarios.js';

const KINDS = [['mean', 'Interval for the long-run mean'], ['runs', 'Interval for a single run']];

export function answerPanel(scene) {
  const figures = h('div', {class: 'figures predictions'});
  const cautions = h('div', {class: 'stack', role: 'status'});
  const live = following({
    signal: scene.signal,
    delay: 30,
    async load() {
      const {point, of} = scene;
      return {point, ...(await scene.ask('interval', [point], {of})).intervals[0]};
    },
    show({point, outputs, extrapolated, unsupported}) {
      fill(figures, scene.outputs.map(output => prediction(output, outputs[output.name], verdictBadge(scene.study, scene.model, [output]), extrapolated.length > 0 || unsupported)));
      const broken = brokenConstraints(scene, point).filter(Boolean);
      fill(cautions, extrapolation(scene.dimensions, point, extrapolated), unsupported && noSupport(broken.length > 0), broken);
    },
  }, figures, cautions);
  const kind = select(KINDS, scene.of, of => scene.change({of}), {'aria-label': 'What the interval is for'});
  const pin = pinButton(scene);
  return Object.assign(card(null, h('div', {class: 'row apart'}, h('h2', {}, 'Prediction'), h('div', {class: 'row'}, kind, pin)), live), {update() {
    pin.update();
    live.update();
  }});
}

function prediction(output, answer, doubt, extrapolating) {
  const {value, interval} = estimate(answer);
  return h('div', {class: `figure ${extrapolating ? 'extrapolated' : ''}`},
    muted(label(output), ' ', doubt),
    h('strong', {'data-role': 'prediction'}, value), muted(interval));
}

function extrapolation(dimensions, point, names) {
  const reasons = dimensions.filter(({name}) => names.includes(name)).map(dimension => (dimension.levels
    ? `No run had ${dimension.name} = ${point[dimension.index]}. `
    : `${dimension.name} is ${number(point[dimension.index], 6)}, and the runs cover ${trainedRange(dimension)}. `));
  return reasons.length > 0 && notice('warn', h('strong', {'data-role': 'extrapolating'}, 'Extrapolating. '), reasons,
    'Out here the model is guessing, and even its interval may be wrong.');
}

const noSupport = breaksConstraint => notice('warn', h('strong', {'data-role': 'unsupported'}, 'Unsupported. '),
  breaksConstraint ? 'The study rules this point out' : 'No run lies near this combination of inputs', ', so the model is guessing.');

function brokenConstraints({study, dimensions}, point) {
  const values = new Map(dimensions.map(({name, index}) => [name, point[index]]));
  return study.constraints.map(({terms, min, max}) => {
    const entries = Object.entries(terms);
    const sum = tidy(entries.reduce((total, [name, weight]) => total + weight * values.get(name), 0));
    const limit = sum < (min ?? -Infinity) ? `at least ${number(min, 6)}` : sum > (max ?? Infinity) && `at most ${number(max, 6)}`;
    return limit && notice('', `This point breaks a constraint of the study: ${formula(terms)} is ${number(sum, 6)}, and must be ${limit}.`);
  });
}
