import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { until } from '../../src/cli/until';
import { callSource, collapse, type Evaluate, type Surface, type Target } from './driver';
import { actOn, capture, evaluateIn, resize } from './firefox-chrome.js';
import { query } from './query';

/** WebDriver's codes for keys that have no character. */
const KEYS: Record<string, string> = {
  Backspace: '\uE003',
  Tab: '\uE004',
  Enter: '\uE006',
  Shift: '\uE008',
  Control: '\uE009',
  Alt: '\uE00A',
  Escape: '\uE00C',
  Space: ' ',
  PageUp: '\uE00E',
  PageDown: '\uE00F',
  End: '\uE010',
  Home: '\uE011',
  ArrowLeft: '\uE012',
  ArrowUp: '\uE013',
  ArrowRight: '\uE014',
  ArrowDown: '\uE015',
  Delete: '\uE017',
};

/** `chrome` evaluates in the browser window; `contextId` names the panel's browsing context. */
export function firefoxSurface(chrome: Evaluate, contextId: number): Surface {
  const evaluate: Evaluate = (script, argument) =>
    chrome(evaluateIn, { contextId, source: callSource(script, argument) });
  const all = (target: Target) => callSource(query, target);
  const enabled = (target: Target) => `${all(target)}.find((element) => !element.disabled)`;

  async function act(target: Target | undefined, command: string, ...args: string[]) {
    const source = target ? enabled(target) : 'document.activeElement';
    await until(JSON.stringify(target), () => chrome(actOn, { contextId, source, command, args }), 15_000);
  }
  const click = (target: Target) => act(target, 'clickElement');

  return {
    evaluate,
    click,
    async doubleClick(target) {
      // Marionette has no pointer actions in a DevTools panel, so the second half is a synthetic event.
      await click(target);
      await evaluate(`${enabled(target)}.dispatchEvent(new MouseEvent('dblclick', { bubbles: true, detail: 2 }))`);
    },
    async fill(target, text) {
      await until(
        JSON.stringify(target),
        () => evaluate(`(${enabled(target)}.focus(), ${enabled(target)}.select(), true)`),
        15_000,
      );
      await act(target, 'sendKeysToElement', KEYS.Backspace + text);
    },
    press: (key, target) =>
      act(
        target,
        'sendKeysToElement',
        key
          .split(/\+(?=.)/)
          .map((name) => KEYS[name] ?? name)
          .join(''),
      ),
    choose: (target, index) => click({ css: 'option', within: target, nth: index }),
    upload: (path) => act({ css: 'input[type=file]' }, 'sendKeysToElement', path),
    texts: async (target) => (await evaluate<string[]>(`${all(target)}.map((each) => each.textContent)`)).map(collapse),
    attributes: (target, name) => evaluate(`${all(target)}.map((each) => each.getAttribute(${JSON.stringify(name)}))`),
    async resize(size) {
      await chrome(resize, { contextId, ...size });
      await until('the new size', () =>
        evaluate(({ width, height }) => innerWidth === width && innerHeight === height, size),
      );
    },
    async screenshot(path) {
      await mkdir(dirname(path), { recursive: true });
      await writeFile(path, await chrome(capture, contextId), 'base64');
    },
  };
}
