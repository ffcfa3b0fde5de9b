import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';
import { directCarrier } from './clients';

const scripts = ['hook.js', 'hook-tools.js'].map(
  (name) => new Script(readFileSync(new URL(`../../extension/${name}`, import.meta.url), 'utf8'), { filename: name }),
);

/**
 * Runs the extension's own two scripts in a realm. The hook that they start is left without its traps, so that a test
 * can start as many hooks as it likes, each with a carrier of its own.
 */
export function loadHook(context = globalThis) {
  const run = (script) => (context === globalThis ? script.runInThisContext() : script.runInContext(context));
  const evaluate = (code) => run(new Script(code));
  const browser = {
    ...(context === globalThis ? {} : { EventTarget, CustomEvent }),
    addEventListener() {},
    document: { readyState: 'loading', scripts: [] },
  };
  const sharedNames = () => evaluate('Object.getOwnPropertyNames(Object.prototype)');
  const builtIn = new Set(sharedNames());
  const removeTraps = () => {
    const prototype = evaluate('Object.prototype');
    for (const name of sharedNames()) if (!builtIn.has(name)) delete prototype[name];
    evaluate(`delete globalThis[Symbol.for('storescope.track')]`);
  };

  Object.assign(context, browser);
  scripts.forEach(run);
  // With a document, Vue would take the realm for a browser.
  for (const name of Object.keys(browser)) delete context[name];
  removeTraps();

  const [exported] = Object.values(evaluate(`globalThis[Symbol.for('storescope')]`));
  const hook = Object.values(exported).find((value) => value?.discovery);
  const [Hook, Clients] = [hook.constructor, hook.tools.constructor];

  function startHook({ detection = 'both', isLate = false } = {}) {
    const { carrier, ...link } = directCarrier();
    const hook = new Hook(carrier, detection);
    hook.equip(new Clients(hook));
    // So that a client can connect before there is a store.
    hook.link.announce();
    hook.discovery.listen(isLate);
    return { hook, ...link };
  }
  return { startHook, removeTraps };
}
