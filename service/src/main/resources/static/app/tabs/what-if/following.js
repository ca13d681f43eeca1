// Keeps a part of the page in step with a moving point.
import {action, fill, h, loading, notice} from '../../ui.js';

/**
 * Wraps content that show(answer) fills with what load() gives. Its update() may be called at any rate: calls within
 * the delay merge, and one question is out at a time, so an older answer can never replace a newer one.
 */
export function following({signal, delay, load, show}, ...content) {
  const status = h('div', {}, loading());
  const body = h('div', {class: 'stack', hidden: true}, content);
  const element = h('div', {class: 'following'}, status, body);
  let running = false;
  let outdated = false;

  async function refresh() {
    try {
      const answer = await load();
      fill(status);
      body.hidden = false;
      show(answer);
    } catch (error) {
      // What is there belongs to another point, and must not pass for the answer.
      body.hidden = true;
      fill(status, notice('bad', error.message, ' ', action('Try again', element.update)));
    }
  }

  element.update = async () => {
    outdated = true;
    if (running) return;
    running = true;
    element.setAttribute('aria-busy', 'true');
    while (outdated) {
      await new Promise(resolve => setTimeout(resolve, delay));
      outdated = false;
      if (!signal.aborted) await refresh();
    }
    running = false;
    element.removeAttribute('aria-busy');
  };
  return element;
}
