// Paints a grid of predictions as filled contours, and the colour scale that goes with them.
import {ramp} from '../../charts.js';
import {toPrecisionOf} from '../../format.js';
import {h, muted} from '../../ui.js';
import {roundRange, tidy} from '../scales.js';

const WIDTH = 900;
const HEIGHT = 500;

/** Equal bands between round limits, each with its [red, green, blue]. */
export function bandsOf(values) {
  const {min, max, interval} = roundRange(values, 14);
  const amount = Math.round((max - min) / interval);
  return {min, interval, shades: Array.from({length: amount}, (_, band) => shade((band + 0.5) / amount))};
}

function shade(share) {
  const place = share * (ramp.length - 1);
  const [from, to] = [ramp[Math.floor(place)], ramp[Math.ceil(place)]];
  const channel = (colour, at) => parseInt(colour.slice(at, at + 2), 16);
  return [1, 3, 5].map(at => Math.round(mix(channel(from, at), channel(to, at), place % 1)));
}

const mix = (from, to, share) => from + share * (to - from);

/** For each pixel along a side, the grid cell that it lies in and how far through. */
function cells(shares, pixels) {
  return Array.from({length: pixels}, (_, pixel) => {
    const share = (pixel + 0.5) / pixels;
    const cell = Math.min(shares.length - 2, Math.max(0, shares.findLastIndex(each => each <= share)));
    return {cell, part: (share - shares[cell]) / (shares[cell + 1] - shares[cell])};
  });
}

/** The values run row by row from the bottom left; across and up say where the grid's lines lie, from 0 to 1. */
export function paint(values, across, up, {min, interval, shades}) {
  const image = new ImageData(WIDTH, HEIGHT);
  const columns = cells(across, WIDTH);
  image.data.fill(255);
  cells(up, HEIGHT).reverse().forEach((row, y) => {
    const line = across.map((_, i) => mix(values[row.cell * across.length + i], values[(row.cell + 1) * across.length + i], row.part));
    columns.forEach(({cell, part}, x) => {
      const band = Math.floor((mix(line[cell], line[cell + 1], part) - min) / interval + 1e-6);
      const colour = shades[Math.min(shades.length - 1, Math.max(0, band))];
      for (let channel = 0; channel < 3; channel++) image.data[4 * (y * WIDTH + x) + channel] = colour[channel];
    });
  });
  const canvas = h('canvas', {width: WIDTH, height: HEIGHT});
  canvas.getContext('2d').putImageData(image, 0, 0);
  return canvas;
}

export function colourScale(title, {min, interval, shades}) {
  const every = Math.ceil(shades.length / 5);
  const edge = band => toPrecisionOf(tidy((Math.round(min / interval) + band) * interval), interval);
  return [muted(title), h('div', {class: 'colour-bands'}, shades.map((colour, band) => {
    const swatch = h('div', {title: `${edge(band)} to ${edge(band + 1)}`},
      band % every === 0 && h('span', {}, edge(band)),
      band === shades.length - 1 && shades.length % every === 0 && h('span', {class: 'last'}, edge(band + 1)));
    swatch.style.background = `rgb(${colour.join(' ')})`;
    return swatch;
  }))];
}
