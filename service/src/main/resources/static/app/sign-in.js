// The sign-in page.
import {signInWithToken} from './api.js';
import {card, field, fill, h, muted, notice} from './ui.js';

const code = text => h('code', {}, text);

export function signInPage(enter, complaint) {
  const token = h('input', {type: 'password', name: 'token', required: true, autofocus: true, autocomplete: 'current-password'});
  const problem = h('div', {hidden: !complaint}, complaint && notice('bad', complaint));

  async function submit(event) {
    event.preventDefault();
    try {
      const text = token.value.trim();
      if (!/^[!-~]+$/.test(text)) throw new Error('A token has only ASCII letters, digits and punctuation, without spaces. Copy it again.');
      await enter(await signInWithToken(text));
    } catch (error) {
      fill(problem, notice('bad', error.status === 401 ? 'That token is unknown, expired or revoked. Check that you copied all of it.' : error.message));
      problem.hidden = false;
      token.select();
    }
  }

  return h('form', {class: 'sign-in', onsubmit: submit}, card(null,
    h('h1', {}, 'Sign in'), problem,
    h('input', {name: 'username', autocomplete: 'username', value: 'Understudy', hidden: true}),
    field('Token', token), h('button', {class: 'primary'}, 'Sign in'),
    muted('If you started this service, your token is in the file ', code('~/.understudy/admin-token'),
      ' unless you chose another place; its start-up message says where. Otherwise, ask its administrator for one.')));
}
