import { DEFAULT_LIMITS } from '../../src/protocol/messages';
import type { Pair } from '../pairs';
import { bundle } from '../support/bundle';
import { openPage, type PageOptions } from '../support/page';

const programScripts = [
  await bundle(new URL('page/main.ts', import.meta.url), 'program.js'),
  await bundle(new URL('composed/page.ts', import.meta.url), 'composed.js'),
  await bundle(new URL('effects/page.ts', import.meta.url), 'effects.js'),
];

/** Stores of earlier programs pile up in a realm. */
const PROGRAMS_PER_REALM = 400;

/** Gives each program a page with a new hook. The realm is reused until a program fails in it. */
export function reusePages(pair: Pair, options: PageOptions) {
  let [page, uses] = [undefined, 0];
  return async (run) => {
    if (++uses % PROGRAMS_PER_REALM === 0 || !page) {
      page = openPage(pair, options);
      for (const script of programScripts) script.runInContext(page.context);
    } else if (options.detection !== 'none') await page.restartHook();
    // Taking them is a good part of a program's time.
    page.context.hook?.configure({ limits: DEFAULT_LIMITS, stacks: uses % 10 === 0 });
    const taken = page;
    page = undefined;
    taken.warnings.length = 0;
    const result = await run(taken);
    page = taken;
    return result;
  };
}

/** Small enough to cut an object in two. */
export const SLICE = 40;

/** Lets promises and watchers run. */
export const settle = () => new Promise(setImmediate);

/** Does in the panel what a program's step says. `store` is what `page.read` last gave. */
export async function obey(page, store, [name, pick]) {
  const { log } = store.recording;
  const entry = log.first + (pick % log.entries.length);
  if (name === 'reconnect') return page.reconnect();
  if (name === 'jump' && pick % 7 === 0) {
    // A panel has just opened, and has a part of the history.
    page.reconnect();
    for (let slices = pick % 11; slices > 0; slices--) page.sendSlice(SLICE);
    return page.tell(name, { entry });
  }
  if (name === 'audit') return page.runTimers(3);
  if (name === 'limit')
    return store.command('configure', { limits: { ...DEFAULT_LIMITS, entries: 2 + (pick % 4) }, stacks: false });
  if ((name === 'clear' || name === 'startFrom') && store.status.visiting) return;
  await store.command(name, { entry, direction: pick % 3 ? -1 : 1, paused: !store.status.paused });
}
