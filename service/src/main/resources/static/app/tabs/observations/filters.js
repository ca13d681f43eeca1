// The conditions that the listed observations must meet.
import {action, field, fill, h, select} from '../../ui.js';
import {label} from '../../format.js';

const STATUSES = [['', 'All'], ['in-use', 'In use'], ['withdrawn', 'Withdrawn'], ['failed', 'Failed']];
const COMPARISONS = [['>=', 'at least'], ['<=', 'at most'], ['=', 'exactly']];

/** view() gives the present {status, filters}, and change() is told of new ones. The element's draw() shows them anew. */
export function filterBar(study, view, change) {
  const columns = [...study.inputs, ...study.outputs];
  const element = h('div', {class: 'stack'});
  const apply = changes => {
    change(changes);
    element.draw();
  };
  element.draw = () => {
    const {status, filters} = view();
    const condition = h('div', {class: 'row form'});
    let read;
    const choose = column => {
      const category = column.type === 'categorical';
      const comparison = select(COMPARISONS, category ? '=' : '>=', () => {}, {name: 'comparison', disabled: category});
      const value = category ? select(column.levels, null, () => {}) : h('input', {type: 'number', step: 'any', class: 'short', required: true, name: 'value'});
      read = () => ({text: `${column.name}${comparison.value}${value.value}`, words: `${column.name} is ${category ? '' : `${comparison.selectedOptions[0].text} `}${value.value}`});
      fill(condition, field('Is', comparison), field('Value', value));
    };
    choose(columns[0]);
    return fill(element, h('form', {class: 'row form', 'data-role': 'filter', onsubmit: event => {
      event.preventDefault();
      apply({filters: [...filters, read()]});
    }}, field('Show', select(STATUSES, status ?? '', chosen => change({status: chosen || undefined}))),
    field('Where', select(columns.map((column, at) => [at, label(column)]), 0, at => choose(columns[at]), {name: 'column'})), condition, h('button', {type: 'submit'}, 'Filter')),
    filters.length > 0 && h('div', {class: 'row close'}, filters.map(filter =>
      action(`${filter.words} ×`, () => apply({filters: filters.filter(other => other !== filter)}), {class: 'chip', 'aria-label': `Remove the filter: ${filter.words}`}))));
  };
  return element.draw();
}
