// An input as the what-if page needs it: its span, what training covered of it, and where to start.
import {axis} from '../../charts.js';
import {label, number, toPrecisionOf} from '../../format.js';
import {roundStep, tidy} from '../scales.js';

const SLIDER_STEPS = 200;
const LEAST_RATIO_FOR_A_LOG_SCALE = 1000;

export function dimensionsOf(study, {points, inputRanges}) {
  return study.inputs.map((input, index) => ({
    ...input, index, ...(input.type === 'categorical' ? categorical(input, points) : numeric(input, inputRanges[input.name])),
  }));
}

function categorical({name, levels}, points) {
  const counts = levels.map(level => points.filter(point => point.inputs[name] === level).length);
  return {varied: levels.length > 1, start: levels[counts.indexOf(Math.max(...counts))]};
}

function numeric(input, trained) {
  const whole = input.type === 'integer';
  const min = Math.min(input.min ?? trained.min, trained.min);
  const max = Math.max(input.max ?? trained.max, trained.max);
  const free = !whole && !input.step && !input.values;
  const logarithmic = min > 0 && max > min && (input.scale === 'log' || (free && max / min >= LEAST_RATIO_FOR_A_LOG_SCALE));
  const grain = input.step ?? (whole ? 1 : max > min ? roundStep((max - min) / SLIDER_STEPS / 2.5) : 1);
  const origin = input.step ? input.min ?? 0 : 0;
  const round = value => {
    if (input.values) return input.values[nearest(input.values, value)];
    return logarithmic && free ? Number(value.toPrecision(3)) : tidy(origin + Math.round((value - origin) / grain) * grain);
  };
  const varied = trained.max > trained.min;
  const middle = scale(trained.min, trained.max, logarithmic).valueAt(0.5);
  const coarse = roundStep(logarithmic ? middle / 10 : (trained.max - trained.min) / 25);
  return {
    levels: undefined, min, max, trained, whole, logarithmic, round, varied,
    sliderSteps: logarithmic ? SLIDER_STEPS : Math.max(1, Math.min(SLIDER_STEPS, Math.round((max - min) / grain))),
    start: input.values ? round(middle) : varied ? Math.min(trained.max, Math.max(trained.min, round(Math.round(middle / coarse) * coarse))) : trained.min,
  };
}

/** The index of the listed value that is closest to this one. */
export const nearest = (values, value) => values.reduce((best, each, at) => (Math.abs(each - value) < Math.abs(values[best] - value) ? at : best), 0);

/** Maps between values and shares of the way from min to max. */
export function scale(min, max, logarithmic) {
  const [to, from] = logarithmic ? [Math.log, Math.exp] : [Number, Number];
  return {
    min, max, logarithmic,
    valueAt: share => (share <= 0 ? min : share >= 1 ? max : from(to(min) + share * (to(max) - to(min)))),
    shareOf: value => (value <= min ? 0 : value >= max ? 1 : (to(value) - to(min)) / (to(max) - to(min))),
  };
}

/** The dimension's span, widened to hold this value. */
export const spanWith = ({min, max, logarithmic}, value) => scale(Math.min(min, value), Math.max(max, value), logarithmic && value > 0);

/** Up to so many distinct values from end to end of a span: the listed ones if they are few enough, or else evenly. */
export function spread({whole, values: listed}, span, amount) {
  if (listed && listed.length + 2 <= amount) return [...new Set([span.min, ...listed, span.max])];
  const values = Array.from({length: amount}, (_, i) => span.valueAt(i / (amount - 1)));
  return [...new Set(whole ? values.map(Math.round) : values)];
}

/** The stretches of a span that training did not reach, as [from, to]. */
export const untrained = ({trained}, span) => [[span.min, trained.min], [trained.max, span.max]].filter(([from, to]) => from < to);

/** An axis over exactly this span. Its ends are seldom round, so only round ones get a label. */
export function spanAxis(dimension, span, make = axis) {
  const base = make(label(dimension), {type: span.logarithmic ? 'log' : 'value', min: span.min, max: span.max, minInterval: dimension.whole ? 1 : 0});
  const labelled = end => span.logarithmic || Number.isInteger(tidy(end / roundStep((span.max - span.min) / 10)));
  return {...base, axisLabel: {...base.axisLabel, showMinLabel: labelled(span.min), showMaxLabel: labelled(span.max)}};
}

export function trainedRange({trained: {min, max}, varied}) {
  const end = value => toPrecisionOf(value, (max - min) / 100);
  return varied ? `${end(min)} to ${end(max)}` : `only ${number(min, 6)}`;
}
