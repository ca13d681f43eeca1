// Defines a study that has no runs yet.
import {api, studyPath} from './api.js';
import {h, muted, stack} from './ui.js';
import {definitionForm} from './editor/form.js';

export default async function newStudy() {
  return stack(h('h1', {}, 'New study'),
    muted('Describe your simulation, and Understudy tells you which runs to make. If you have runs already, ', h('a', {href: '#/import'}, 'start from their file'), '.'),
    definitionForm(null, 'Create the study', async (name, {description, ...definition}) => {
      const study = await api('POST', '/studies', {body: {name, description: description || undefined, ...definition}});
      location.hash = `#${studyPath(study.name)}/search`;
    }));
}
