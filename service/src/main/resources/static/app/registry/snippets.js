// Calls for one study, as text for a POSIX shell and for Java. Every name goes through the language's quoting.

const MOST_PAIRS_IN_MAP_OF = 10;

const shellWord = text => `'${text.replaceAll("'", "'\\''")}'`;

/** A JSON string is a Java one too: both write quotes, backslashes and line ends alike. */
function javaLiteral(value) {
  const text = JSON.stringify(value);
  return typeof value === 'number' && /^-?\d{10,}$/.test(text) ? `${text}.0` : text;
}

/** The middle of the range, in as few digits as keep it there. */
function middle({type, min, max, step, levels}) {
  if (type === 'categorical') return levels[0];
  const centre = min / 2 + max / 2;
  if (step) return Number((min + step * Math.floor((centre - min) / step)).toPrecision(12));
  if (type === 'integer') return Math.round(centre);
  for (let digits = 2; digits < 17; digits++) {
    const rounded = Number(centre.toPrecision(digits));
    if (Math.abs(rounded - centre) <= (max - min) / 20) return rounded;
  }
  return centre;
}

const pairs = study => study.inputs.map(input => [input.name, middle(input)]);

function curl(url, data) {
  return [`curl -sS ${shellWord(url)}`, '-H "Authorization: Bearer $UNDERSTUDY_TOKEN"', ...data].join(' \\\n  ');
}

/** The route is `interval` or `filter`. */
export const curlQuestion = (url, study, route) => curl(`${url}/${route}`,
  ["-H 'Content-Type: application/json'", `-d ${shellWord(JSON.stringify({points: [Object.fromEntries(pairs(study))]}))}`]);

/** It sends a file, because made-up results in an example would be stored by whoever tries it. */
export const curlUpload = url => curl(`${url}/observations`, ["-H 'Content-Type: text/csv'", '--data-binary @results.csv']);

export function java(origin, study, output) {
  const entries = pairs(study).map(pair => pair.map(javaLiteral).join(', '));
  const few = entries.length <= MOST_PAIRS_IN_MAP_OF;
  const lines = entries.map(entry => `\n                ${few ? entry : `Map.entry(${entry})`}`);
  const filter = study.objective ? '\n        System.out.println("Worth simulating: " + study.worthSimulating(point));' : '';
  return `import java.util.Map;
import org.understudy.client.Study;
import org.understudy.client.Understudy;

public class Ask {
    public static void main(String[] args) {
        Understudy understudy = Understudy.connect(${javaLiteral(origin)}, System.getenv("UNDERSTUDY_TOKEN"));
        Study study = understudy.open(${javaLiteral(study.name)});
        Map<String, Object> point = Map.${few ? 'of' : 'ofEntries'}(${lines.join(',')});
        System.out.println(study.interval(point, ${javaLiteral(output)}));${filter}
        // After each run: study.observe(point, Map.of(name, value)), with the names and values of its outputs.
    }
}`;
}
