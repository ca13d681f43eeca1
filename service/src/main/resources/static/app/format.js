// Numbers, times and names as a reader wants them.

/** To some significant digits; a dash for what is missing. */
export function number(value, digits = 4) {
  if (typeof value !== 'number') return value ?? '–';
  const size = Math.abs(value);
  if (size !== 0 && (size >= 1e9 || size < 1e-4)) return value.toExponential(Math.min(digits, 15) - 1).replace(/\.?0+e/, 'e');
  return value.toLocaleString('en', size >= 10 ** digits ? {maximumFractionDigits: 0} : {maximumSignificantDigits: digits});
}

/** With as many digits as it takes to show a difference of this size. */
export function toPrecisionOf(value, difference) {
  const digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(difference)) + 2;
  return number(value, Number.isFinite(digits) ? Math.min(8, Math.max(2, digits)) : 4);
}

/** An estimate and its 95% interval, with the digits that the interval supports. One that is exact has no `range`. */
export function estimate({mean, predicted = mean, lower, upper}) {
  if (lower === upper) return {value: number(predicted, 6), text: number(predicted, 6)};
  // A skewed interval has a short side, and the long one must not round the value away.
  const [below, above] = [predicted - lower, upper - predicted].map(side => (side > 0 ? side : (upper - lower) / 2));
  const [value, from, to] = [toPlaceOf(predicted, Math.min(below, above)), toPlaceOf(lower, below), toPlaceOf(upper, above)];
  const range = `${from} to ${to}`;
  return {value, range, interval: `95% interval: ${range}`, text: `${value} (${range})`};
}

/** Rounded at the second digit of an error, which may lie left of the decimal point. */
function toPlaceOf(value, error) {
  const place = 10 ** (Math.floor(Math.log10(error)) - 1);
  const rounded = Math.round(value / place) * place;
  return Number.isFinite(rounded) ? number(rounded || 0, 8) : number(value);
}

/** No model can vouch for a certainty. A chance that falls short of the required one is never rounded up to it. */
export function chance(share, required = 0) {
  if (share > 0.999 || share < 0.001) return share > 0.5 ? 'over 99.9%' : 'under 0.1%';
  return share < required && required - share < 0.01 ? exactPercent(Math.floor(1000 * share) / 1000) : percent(share);
}

/** For a share that somebody chose. */
export const exactPercent = share => `${number(100 * share, 8)}%`;

/** Of observations, each {first, last}. */
export const ranges = (all, most) => all.slice(0, most).map(({first, last}) => (first === last ? first : `${first}–${last}`)).join(', ') + (all.length > most ? ', …' : '');

/** A file name that every system takes. */
export const safeName = text => text.replace(/[^\p{L}\p{N}_-]+/gu, '-').slice(0, 60).replace(/^-|-$/g, '') || 'study';

export const percent = share => (share == null ? '–' : `${number(100 * share, share > 0.99 ? 3 : 2)}%`);
export const count = (amount, noun) => `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;
export const time = instant => (instant ? new Date(instant).toLocaleString(undefined, {dateStyle: 'medium', timeStyle: 'short'}) : '–');

/** An input's or output's name with its unit. */
export const label = ({name, unit}) => (unit ? `${name} (${unit})` : name);
