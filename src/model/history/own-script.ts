/** The name that the Playwright fixture and the relay give the script that they put into a page. */
const HOOK_SCRIPT_NAME = 'storescope:hook.js';

/**
 * Chromium names the hook's files. Firefox hides the address of any script that an extension put into the page. A
 * browser that ignores a script's given name shows the address that the relay serves it at.
 */
const OWN_SCRIPT =
  /^(?:(?:chrome|moz)-extension:\/\/[^/]+\/hook(?:-tools)?\.js|<anonymous code>|storescope:.*)$|\/__storescope\/page\.js(?:\?|$)/;

/** Makes one script of the hook's files. Without a name, its frames in a call stack could not be told from the app's. */
export function joinHookScripts(sources: string[]): string {
  return `${sources.join('\n;')}\n//# sourceURL=${HOOK_SCRIPT_NAME}\n`;
}

/** Whether an address in a call stack is Storescope's. */
export function isOwnScript(url: string): boolean {
  return OWN_SCRIPT.test(url);
}

/** Removes Storescope's frames from a call stack as the browser printed it. */
export function withoutOwnFrames(stack: string): string {
  const isOwnFrame = (line: string): boolean =>
    isOwnScript(/([^\s(@]+|<anonymous code>):\d+:\d+\)?$/.exec(line.slice(-200))?.[1] ?? '');
  return stack
    .split('\n')
    .filter((line) => !isOwnFrame(line))
    .join('\n');
}
