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

export const percent = share => (share == null ? '–' : `${number(100 * share, share > 0.99 ? 3 : 2)}%`);
export const count = (amount, noun) => `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;
export const time = instant => (instant ? new Date(instant).toLocaleString(undefined, {dateStyle: 'medium', timeStyle: 'short'}) : '–');

/** An input's or output's name with its unit. */
export const label = ({name, unit}) => (unit ? `${name} (${unit})` : name);
