// What the tables of runs and of versions share.
import {label, number, safeName} from '../format.js';

/** A value of an input, with the digits that someone needs who is to type it into a simulation. */
export const setting = value => number(value, 6);

/** A column for each input, for rows that have `inputs`. */
export const inputColumns = study => study.inputs.map(input =>
  ({title: label(input), numeric: input.type !== 'categorical', cell: item => setting(item.inputs[input.name])}));

export const importLink = study => `#/import?study=${encodeURIComponent(study.name)}`;

export const fileName = (study, ending) => safeName(study.name) + ending;
