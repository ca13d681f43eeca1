// Round numbers for axes, sliders and colour scales.

/** Removes the last-digit dust that arithmetic on decimals leaves. */
export const tidy = value => Number(value.toPrecision(14));

/** The least of 1, 2 or 5 times a power of ten that is at least this. */
export function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return tidy(power * [1, 2, 5, 10].find(factor => factor * power >= least));
}

/** Round limits that hold all the values, a whole number of intervals apart. */
export function roundRange(values, parts = 7) {
  let low = Math.min(...values);
  let high = Math.max(...values);
  if (high - low <= 1e-10 * Math.abs(high)) {
    const margin = Math.abs(high) / 10 || 1;
    low -= margin;
    high += margin;
  }
  const interval = roundStep((high - low) / parts);
  return {min: tidy(Math.floor(low / interval) * interval), max: tidy(Math.ceil(high / interval) * interval), interval};
}
