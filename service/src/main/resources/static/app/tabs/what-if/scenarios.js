// Pinned scenarios side by side, over all outputs.
import {axis, chart, colours, tooltip, whiskers, yAxis} from '../../charts.js';
import {chosenValue, estimateCell, guessBadge} from '../../designs.js';
import {estimate, label} from '../../format.js';
import {action, card, fill, h, muted, stack, table} from '../../ui.js';
import {verdictBadge} from '../trust/verdict.js';
import {MOST_PINS} from './address.js';
import {following} from './following.js';

const MOST_CHARTS = 12;

export const isPinned = ({pins, point}) => pins.some(pin => pin.point.every((value, index) => value === point[index]));

export function pinButton(scene) {
  const button = h('button', {type: 'button', 'data-role': 'pin', onclick() {
    const name = [...'ABCDEFGHI'].find(letter => scene.pins.every(pin => pin.name !== letter));
    scene.change({pins: [...scene.pins, {name, point: scene.point}]});
  }});
  button.update = () => {
    const full = scene.pins.length >= MOST_PINS;
    button.disabled = full || isPinned(scene);
    button.textContent = isPinned(scene) ? 'Pinned' : full ? `At most ${MOST_PINS} pins` : 'Pin to compare';
  };
  return button;
}

export function scenariosPanel(scene) {
  const place = stack();
  let asked;
  const live = following({signal: scene.signal, delay: 0, async load() {
    const {pins, of} = scene;
    const {intervals} = pins.length === 0 ? {intervals: []} : await scene.ask('interval', pins.map(pin => pin.point), {of});
    return pins.map((pin, at) => ({pin, name: pin.name, inputs: scene.inputsOf(pin.point), ...intervals[at]}));
  }, show: scenarios => fill(place, scenarios.length > 0 && comparison(scene, scenarios, scene.of, each => heading(scene, each.pin), each => scene.change({point: each.pin.point})))}, place);
  const panel = card('Scenarios', live);
  panel.dataset.role = 'scenarios';
  return Object.assign(panel, {update() {
    panel.hidden = scene.pins.length === 0;
    if (asked?.pins !== scene.pins || asked.of !== scene.of) live.update();
    asked = {pins: scene.pins, of: scene.of};
  }});
}

function heading(scene, pin) {
  const rename = event => scene.change({pins: scene.pins.map(each => (each === pin ? {...pin, name: event.target.value.trim() || pin.name} : each))});
  return h('div', {class: 'scenario'},
    h('input', {value: pin.name, maxlength: 40, 'aria-label': `Name of scenario ${pin.name}`, onchange: rename}),
    h('div', {class: 'row ending close'},
      action('Show', () => scene.change({point: pin.point}), {'aria-label': `Show scenario ${pin.name}`}),
      action('×', () => scene.change({pins: scene.pins.filter(each => each !== pin)}), {'aria-label': `Remove scenario ${pin.name}`})));
}

/** A scenario is {name, inputs} with its answer from the model. */
export function comparison({study, model, outputs}, scenarios, of, title = each => each.name, open = () => {}) {
  const rows = [
    ...study.inputs.map(input => ({title: label(input), cell: each => chosenValue(input, each.inputs[input.name])})),
    ...outputs.map(output => ({title: [h('strong', {}, label(output)), ' ', verdictBadge(study, model, [output])], cell: each => estimateCell(each.outputs[output.name])})),
    scenarios.some(guessBadge) && {title: 'Doubts', cell: guessBadge},
  ].filter(Boolean);
  return [
    table([{title: 'Scenario', cell: row => row.title}, ...scenarios.map(each => ({title: title(each), numeric: true, cell: row => row.cell(each)}))], rows),
    muted(`Under each prediction is the 95% interval of ${of === 'runs' ? 'a single run' : 'the long-run mean'}. `,
      scenarios.length > 1 ? 'Where intervals overlap much, the model may not know which is higher.' : 'Move the inputs and pin another to compare.'),
    scenarios.length > 1 && h('div', {class: 'slices'}, outputs.slice(0, MOST_CHARTS).map(output => plot(output, scenarios, open))),
  ];
}

function plot(output, scenarios, open) {
  const answers = scenarios.map(each => each.outputs[output.name]);
  return chart(`${output.name} in each scenario, with its interval`, {
    grid: {left: 68, right: 16, top: 24, bottom: 28},
    xAxis: axis('', {type: 'category', data: scenarios.map(each => each.name), axisLabel: {interval: 0, width: 200 / scenarios.length, overflow: 'truncate'}}),
    yAxis: yAxis(label(output), {nameTruncate: {maxWidth: 170}}),
    tooltip: tooltip(({dataIndex}) => [scenarios[dataIndex].name, `${output.name}: ${estimate(answers[dataIndex]).text}`]),
    pick: ({dataIndex}) => open(scenarios[dataIndex]),
    series: [
      {type: 'scatter', symbolSize: 11, data: answers.map(({mean}, at) => ({value: [at, mean], itemStyle: {color: guessBadge(scenarios[at]) ? colours.orange : colours.blue, opacity: 1}}))},
      ...answers.map(({lower, upper}, at) => whiskers([[[at, lower], [at, upper]]])),
    ],
  });
}
