// Keeps the what-if page's state in its address, so that it survives a reload and can be sent.

export const MOST_PINS = 8;
const LONGEST_NAME = 40;

function parsed(text) {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

/** A study of the same name may have been deleted and made again with other inputs. */
const storageKey = ({name, createdAt}) => `pins ${createdAt} ${name}`;

/** The scenarios last pinned in this browser tab, so that they are still there when another page opens a design. */
export const rememberedPins = study => parsed(sessionStorage.getItem(storageKey(study))) ?? [];

/** An address may be old or mistyped. A value that does not fit is replaced by the usual start, and named in `dropped`. */
export function readAddress(study, dimensions) {
  const query = new URLSearchParams(location.hash.split('?')[1]);
  const dropped = new Set();
  const pointOf = inputs => dimensions.map(({name, levels, whole, start}) => {
    const value = inputs?.[name];
    if (levels ? levels.includes(value) : whole ? Number.isInteger(value) : Number.isFinite(value)) return value;
    dropped.add(name);
    return start;
  });
  const pins = query.has('pin') ? query.getAll('pin').map(parsed) : rememberedPins(study);
  return {
    point: query.has('at') ? pointOf(parsed(query.get('at'))) : dimensions.map(dimension => dimension.start),
    pins: pins.filter(pin => pin?.inputs).slice(0, MOST_PINS).map(pin => ({name: String(pin.name).slice(0, LONGEST_NAME), point: pointOf(pin.inputs)})),
    output: query.get('output'),
    of: query.get('of') === 'runs' ? 'runs' : 'mean',
    limit: parsed(query.get('limit')),
    dropped: [...dropped],
  };
}

export function writeAddress({study, path, point, pins, output, of, limit, inputsOf}) {
  const named = pins.map(pin => ({name: pin.name, inputs: inputsOf(pin.point)}));
  sessionStorage.setItem(storageKey(study), JSON.stringify(named));
  const query = new URLSearchParams([['at', JSON.stringify(inputsOf(point))], ...named.map(pin => ['pin', JSON.stringify(pin)]),
    ['output', output.name], ['of', of], ...(limit == null ? [] : [['limit', limit]])]);
  history.replaceState(null, '', `#${path}/what-if?${query}`);
}
