/** Chromium names the hook's files. Firefox hides the address of any script that an extension put into the page. */
const OWN_SCRIPT = /^(?:(?:chrome|moz)-extension:\/\/[^/]+\/hook(?:-tools)?\.js|<anonymous code>|storescope:.*)$/;

/** Whether an address in a call stack is Storescope's. */
export function isOwnScript(url: string): boolean {
  return OWN_SCRIPT.test(url);
}
