import browser, { type Scripting } from 'webextension-polyfill';
import { LOCAL_HOSTS, matchPattern, type SiteSettings } from '../protocol/sites';

const SCRIPTS = [
  { id: 'content', file: 'content.js', world: 'ISOLATED' },
  { id: 'hook', file: 'hook.js', world: 'MAIN' },
] as const;

/** Puts the scripts into a running frame, where a second copy does nothing. False if the browser refuses. */
export async function injectInto(tabId: number, frameId: number): Promise<boolean> {
  const target = { tabId, frameIds: [frameId] };
  const results = await Promise.allSettled(
    SCRIPTS.map(({ file, world }) =>
      browser.scripting.executeScript({ target, files: [file], world, injectImmediately: true }),
    ),
  );
  return results.every(({ status }) => status === 'fulfilled');
}

/** Gives a frame's hook the means to serve a panel. Until then, the panel's session waits to be accepted. */
export function injectTools(tabId: number, frameId: number): void {
  const target = { tabId, frameIds: [frameId] };
  // The frame may have gone meanwhile, which its port reports.
  browser.scripting
    .executeScript({ target, files: ['hook-tools.js'], world: 'MAIN', injectImmediately: true })
    .catch(() => undefined);
}

function rulesOf({ matches = [], excludeMatches = [] }: Partial<Scripting.RegisteredContentScript>): string {
  return JSON.stringify([matches.toSorted(), excludeMatches.toSorted()]);
}

/**
 * Has the browser run the scripts from `document_start` on the sites that are on. They are registered, and not
 * listed in the manifest, so that a local address can be switched off. Returns true if none was registered before.
 */
export async function registerScripts({ on, off }: SiteSettings): Promise<boolean> {
  const rules = {
    matches: [...LOCAL_HOSTS, ...on].map(matchPattern),
    ...(off.length > 0 && { excludeMatches: off.map(matchPattern) }),
  };
  const registered = await browser.scripting.getRegisteredContentScripts();
  if (registered.length === SCRIPTS.length && registered.every((script) => rulesOf(script) === rulesOf(rules))) {
    return false;
  }
  if (registered.length > 0) await browser.scripting.unregisterContentScripts();
  await browser.scripting.registerContentScripts(
    SCRIPTS.map(({ id, file, world }) => ({
      ...rules,
      id,
      js: [file],
      world,
      runAt: 'document_start',
      allFrames: true,
      // Frames at about:blank, about:srcdoc, data: and blob: count as the site that made them.
      matchOriginAsFallback: true,
    })),
  );
  return registered.length === 0;
}
