/** The name that the Playwright fixture gives the script that it puts into a page. */
export const FIXTURE_SCRIPT = 'storescope:hook.js';

/** Chromium names the hook's files. Firefox hides the address of any script that an extension put into the page. */
const OWN_SCRIPT = /^(?:(?:chrome|moz)-extension:\/\/[^/]+\/hook(?:-tools)?\.js|<anonymous code>|storescope:.*)$/;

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
