// One control for an input. Its show(value) follows a move that was made elsewhere.
import {h, select} from '../../ui.js';
import {label, number} from '../../format.js';
import {nearest, scale, trainedRange} from './dimensions.js';

export const control = (dimension, onchange) => (dimension.levels ? levelControl : numberControl)(dimension, onchange);

function frame(dimension, entry, ...more) {
  entry.id = `input-${dimension.index}`;
  return h('div', {class: 'control'}, h('label', {for: entry.id, title: dimension.description}, label(dimension)), entry, more);
}

function levelControl(dimension, onchange) {
  const list = select(dimension.levels, dimension.start, onchange);
  return Object.assign(frame(dimension, list), {show: value => { list.value = value; }});
}

function numberControl(dimension, onchange) {
  const {min, max, trained, whole, values} = dimension;
  // Each listed value has a notch of its own, however unevenly they lie.
  const sliderSteps = values ? values.length - 1 : dimension.sliderSteps;
  const span = scale(min, max, dimension.logarithmic);
  const hint = h('small', {id: `hint-${dimension.index}`});
  let shown;

  const slider = h('input', {type: 'range', min: 0, max: sliderSteps, 'aria-label': `${label(dimension)}, slider`, hidden: min === max || sliderSteps === 0, oninput() {
    if (values) return onchange(values[slider.valueAsNumber]);
    const share = slider.valueAsNumber / sliderSteps;
    const value = span.valueAt(share);
    onchange(share > 0 && share < 1 ? Math.min(max, Math.max(min, dimension.round(value))) : value);
  }});
  const box = h('input', {type: 'number', step: whole ? 1 : 'any', required: true, 'aria-describedby': hint.id, oninput() {
    if (box.validity.valid) {
      describe(box.valueAsNumber);
      onchange(box.valueAsNumber);
    } else {
      hint.textContent = `Enter a ${whole ? 'whole ' : ''}number. The answer is still for ${number(shown, 6)}.`;
      element.classList.add('outside');
    }
  }, onblur() {
    box.value = shown;
    describe(shown);
  }});
  const element = frame(dimension, box, slider, hint);

  function describe(value) {
    const outside = value < trained.min || value > trained.max;
    element.classList.toggle('outside', outside);
    hint.textContent = `${outside ? 'Outside the runs, which cover' : 'Runs cover'} ${trainedRange(dimension)}`;
  }

  element.show = value => {
    if (value === shown) return;
    shown = value;
    if (box.valueAsNumber !== value) box.value = value;
    slider.value = values ? nearest(values, value) : Math.round(span.shareOf(value) * sliderSteps);
    slider.setAttribute('aria-valuetext', number(value, 6));
    describe(value);
  };
  return element;
}
