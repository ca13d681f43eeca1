// The study's definition, which an owner can change or delete.
import {api} from '../api.js';
import {action, card, field, h, muted, stack, toast} from '../ui.js';
import {count, label} from '../format.js';
import {changesOf} from '../editor/draft.js';
import {definitionForm} from '../editor/form.js';
import {problemInWords} from '../problem.js';
import {ask, done, panel} from '../registry/controls.js';

export default async function definition({study, path, may, refresh}) {
  if (!may('owner')) return card('Definition', problemInWords(study), h('p', {}, `Its outputs: ${study.outputs.map(label).join(', ')}.`), muted('An owner of the study can change this.'));
  return stack(
    muted('A change holds for everyone who uses the study, running searches included. Observations and models stay.'),
    definitionForm(study, 'Save the changes', async (_, edited) => {
      const changes = changesOf(study, edited);
      await api('PATCH', path, {body: changes}).catch(error => {
        // The service counts among those that were sent, and the form among all.
        throw Object.assign(error, {message: error.message.replace(/^(inputs|outputs)\[(\d+)\]/, (place, list, at) => `${list}[${edited[list].indexOf(changes[list][at])}]`)});
      });
      await done('The study is changed.', refresh);
    }),
    panel('Delete this study', action('Delete…', () => confirmDeletion(study, path), {'data-role': 'delete'}),
      muted('To keep a copy, first export it as an archive from the Observations tab.')));
}

function confirmDeletion(study, path) {
  const typed = h('input', {required: true, autocomplete: 'off'});
  const runs = count(study.observationCount + (study.withdrawnCount ?? 0), 'observation');
  ask({title: `Delete ${study.name}?`, label: 'Delete', final: true, fields: field('Type its name to confirm', typed),
    text: `This deletes its ${runs} and all its models, for everyone. It cannot be undone.`}, async () => {
    if (typed.value.trim() !== study.name) throw new Error(`That is not its name. Type ${study.name} to delete it.`);
    await api('DELETE', path);
    toast(`${study.name} is deleted.`);
    location.hash = '#/';
  });
}
