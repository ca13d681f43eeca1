// The legend under a chart.
import {h} from './ui.js';

/** Entries are [the swatch's class, its meaning]. */
export const key = (...entries) => h('ul', {class: 'key muted'},
  entries.filter(Boolean).map(([kind, meaning]) => h('li', {}, h('span', {class: `swatch swatch-${kind}`}), meaning)));
