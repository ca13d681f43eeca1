// Which inputs matter: Sobol indices as bars, in words that need no statistics.
import {label} from '../../format.js';
import {awaited, card, fill, h, muted, notice, stack} from '../../ui.js';
import {key} from '../../key.js';

const BARS_AT_FIRST = 8;

const clamp = share => Math.min(1, Math.max(0, share));
/** The indices are estimates, which do not deserve decimals. */
const wholePercent = share => (share < 0.005 ? '< 1%' : `${Math.round(100 * clamp(share))}%`);

export function influencePanel(scene) {
  const place = stack();
  let shown;

  function update() {
    if (shown === scene.output || !scene.sensitivity) return;
    shown = scene.output;
    const rows = scene.ranked().filter(scene.influence).map(dimension => bar(dimension, scene.influence(dimension)));
    const fixed = scene.dimensions.filter(dimension => !dimension.varied).map(dimension => dimension.name);
    fill(place,
      muted(`The share of the variation in predicted ${shown.name} that each input has a part in, over the range of the runs (Sobol indices). Shared effects count for each input involved, so the sum can pass 100%.`),
      h('div', {class: 'influences'}, rows.slice(0, BARS_AT_FIRST)),
      rows.length > BARS_AT_FIRST && h('details', {}, h('summary', {}, `The other ${rows.length - BARS_AT_FIRST}`), h('div', {class: 'influences'}, rows.slice(BARS_AT_FIRST))),
      rows.length > 0 && key(['alone', 'On its own'], ['shared', 'Together with other inputs']),
      fixed.length > 0 && muted(`Never varied in the runs, so of unknown effect: ${fixed.join(', ')}.`));
  }

  const content = awaited(async () => {
    const sensitivity = await scene.loadSensitivity();
    scene.change({sensitivity});
    return [place, sensitivity.warnings.map(warning => notice('warn', warning))];
  });
  return Object.assign(card('Which inputs matter?', content), {update});
}

function bar(dimension, {firstOrder, total}) {
  const alone = clamp(Math.min(firstOrder, total));
  const parts = [['alone', alone], ['shared', clamp(total) - alone]].map(([kind, share]) => {
    const part = h('span', {class: `swatch-${kind}`});
    part.style.width = `${100 * share}%`;
    return part;
  });
  const meaning = `${wholePercent(alone)} on its own`;
  return [h('span', {}, label(dimension)), h('div', {class: 'influence-bar', role: 'img', title: meaning, 'aria-label': meaning}, parts), h('span', {class: 'number'}, wholePercent(total))];
}
