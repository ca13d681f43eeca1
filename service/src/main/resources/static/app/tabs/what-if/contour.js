// The output over any two numeric inputs, with the simulated points on top.
import {chart, tooltip, yAxis} from '../../charts.js';
import {label, number, toPrecisionOf} from '../../format.js';
import {card, field, fill, h, muted, select} from '../../ui.js';
import {runNames} from '../trust/evidence.js';
import {bandsOf, colourScale, paint} from './bands.js';
import {spanAxis, spanWith, spread, untrained} from './dimensions.js';
import {following} from './following.js';
import {key} from '../../key.js';
import {currentPoint} from './slices.js';

const GRID_LINES = 31;
const VEIL = 'rgba(253,242,220,.62)';

export function contourPanel(scene) {
  const candidates = scene.dimensions.filter(dimension => dimension.varied && !dimension.levels);
  if (candidates.length < 2) return null;
  let chosen;
  let surface;
  const pair = () => chosen ?? scene.ranked().filter(dimension => !dimension.levels).slice(0, 2);
  const lists = ['Across', 'Up'].map((_, side) => select(candidates.map(each => [each.index, label(each)]), null, index => {
    const [before, picked] = [pair(), scene.dimensions[index]];
    chosen = before[1 - side] === picked ? before.toReversed() : before.with(side, picked);
    update();
  }));
  const map = chart('The prediction over two inputs, as filled contours', {});
  map.classList.add('tall');
  const legend = h('div', {class: 'colour-scale'});

  const live = following({signal: scene.signal, delay: 150, async load() {
    const {point, output} = scene;
    const sides = pair().map(dimension => ({dimension, span: spanWith(dimension, point[dimension.index])}));
    // Moving within the map changes nothing but the marker.
    const held = point.filter((_, index) => sides.every(side => side.dimension.index !== index));
    const question = JSON.stringify([output.name, held, sides.map(({dimension, span}) => [dimension.index, span])]);
    if (surface?.question !== question) surface = {question, ...await survey(scene, point, output, sides)};
    return point;
  }, show(point) {
    map.draw({...option(surface, point), pick: ({seriesId, dataIndex, value}) => (seriesId === 'observed'
      ? scene.open(surface.points[dataIndex].inputs) : scene.move(...[surface.x, surface.y].map(({dimension}, side) => [dimension, dimension.round(value[side])])))});
    fill(legend, colourScale(`Predicted ${label(surface.output)}`, surface.bands));
  }}, map, legend, key(['observed', 'Simulated point'], ['current', 'Your point'], ['veiled', 'Pale where there are no runs']));

  function update() {
    pair().forEach((dimension, side) => { lists[side].value = dimension.index; });
    live.update();
  }

  const others = scene.dimensions.length > 2 && 'The other inputs stay where you set them; the simulated points had their own values of those.';
  return Object.assign(card(null,
    h('div', {class: 'row apart'}, h('h2', {}, 'Two inputs together'), h('div', {class: 'row'}, field('Across', lists[0]), field('Up', lists[1]))),
    others && muted(others), live), {update});
}

async function survey(scene, point, output, sides) {
  const [x, y] = sides.map(side => ({...side, values: spread(side.dimension, side.span, GRID_LINES)}));
  const nodes = y.values.flatMap(up => x.values.map(across => [across, up]));
  const [{predictions}, {points}] = await Promise.all([
    scene.ask('predict', nodes.map(([across, up]) => point.with(x.dimension.index, across).with(y.dimension.index, up))),
    scene.validationOf(output),
  ]);
  const values = predictions.map(prediction => prediction.outputs[output.name]);
  const bands = bandsOf(values);
  return {x, y, output, nodes, values, bands, points, image: paint(values, x.values.map(x.span.shareOf), y.values.map(y.span.shareOf), bands)};
}

function option({x, y, output, nodes, values, bands, points, image}, point) {
  const veils = [['xAxis', x], ['yAxis', y]].flatMap(([along, {dimension, span}]) => untrained(dimension, span).map(ends => ends.map(end => ({[along]: end}))));
  const crowded = points.length > 400;
  return {
    grid: {left: 68, right: 16, top: 28, bottom: 44},
    xAxis: spanAxis(x.dimension, x.span),
    yAxis: spanAxis(y.dimension, y.span, yAxis),
    tooltip: tooltip(({seriesId, dataIndex, value: [across, up]}) => [
      seriesId === 'observed' && runNames(points[dataIndex]),
      `${x.dimension.name} = ${number(across)}`, `${y.dimension.name} = ${number(up)}`,
      seriesId === 'observed'
        ? `Observed ${output.name}: ${toPrecisionOf(points[dataIndex].observed, bands.interval)}`
        : `Predicted ${output.name}: ${toPrecisionOf(values[dataIndex], bands.interval)}`,
    ]),
    series: [
      {type: 'custom', data: [[]], silent: true, z: 1, renderItem: ({coordSys}) => ({type: 'image', style: {image, x: coordSys.x, y: coordSys.y, width: coordSys.width, height: coordSys.height}})},
      // Unseen, and there only for the tooltip.
      {type: 'scatter', data: nodes, symbol: 'rect', symbolSize: [28, 14], cursor: 'crosshair', z: 2, itemStyle: {color: 'transparent'}, emphasis: {disabled: true},
        markArea: {silent: true, z: 3, itemStyle: {color: VEIL}, data: veils}},
      {id: 'observed', type: 'scatter', data: points.map(({inputs}) => [inputs[x.dimension.name], inputs[y.dimension.name]]), symbolSize: crowded ? 3 : 6, z: 4,
        itemStyle: {color: '#fff', borderColor: '#17212e', borderWidth: crowded ? 0 : 1, opacity: crowded ? 0.6 : 0.9}},
      currentPoint([point[x.dimension.index], point[y.dimension.index]]),
    ],
  };
}
