// Suggestions as a CSV that the service reads back. Names are spelled as in its own export (see CsvNames).

const FORMULA = /^['\s]*[=+\-@＝＋－＠]/;
const PADDED = /^'*[\s\u200b]|[\s\u200b]'*$/;
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

function guarded(text) {
  if (PADDED.test(text)) return `'${text}'`;
  return FORMULA.test(text) && !NUMBER.test(text) ? `'${text}` : text;
}

function cell(value) {
  if (typeof value === 'number') return String(value);
  const text = guarded(value);
  return /[",;|\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A row for each run to make, with the outputs left empty. The byte order mark tells Excel that this is UTF-8. */
export function runsCsv(study, suggestions) {
  const names = [...study.inputs, ...study.outputs].map(column => column.name);
  let id = 'suggestion';
  while (names.includes(id)) id = `_${id}`;
  const rows = suggestions.flatMap(suggestion => Array(suggestion.replications).fill(
    [...study.inputs.map(input => suggestion.inputs[input.name]), ...study.outputs.map(() => ''), suggestion.id ?? '']));
  return `\ufeff${[[...names, id], ...rows].map(cells => `${cells.map(cell).join(',')}\r\n`).join('')}`;
}
