// Calls to copy, made for this study.
import {card, h, muted, notice, stack} from '../ui.js';
import {copyButton, panel} from '../registry/controls.js';
import {curlQuestion, curlUpload, java} from '../registry/snippets.js';

function snippet(title, note, code) {
  const text = h('pre', {tabindex: 0}, code);
  return panel(title, copyButton(text, title), muted(note), text);
}

export default async function connect({study, path, model, may}) {
  const url = `${location.origin}/api/v1${path}`;
  const output = study.outputs.find(each => model?.outputs[each.name]) ?? study.outputs[0];
  return stack(
    card('Ask this study from your own program', h('p', {},
      h('a', {href: '#/account'}, 'Create a token'), ' and put it in the environment variable ', h('code', {}, 'UNDERSTUDY_TOKEN'),
      '. The calls below then run as they are. The ', h('a', {href: '/swagger-ui/index.html'}, 'API reference'), ' has all the others.'),
    !model && notice('warn', 'There is no model yet, so a prediction is refused until the first one is trained.')),
    snippet('curl: what would this run give?', 'Answers with each output’s expected value and its 95% interval. The quoting is for sh, bash and zsh.', curlQuestion(url, study, 'interval')),
    (study.objective || study.objectives) && snippet('curl: is this run worth simulating?', 'Answers with “simulate”, true or false, and the reason.', curlQuestion(url, study, 'filter')),
    may('contributor') && snippet('curl: send results', 'The file results.csv has a row for each run, and a column named after each input and output.', curlUpload(url)),
    snippet('Java', 'Needs org.understudy:client-sdk on the class path.', java(location.origin, study, output.name)));
}
