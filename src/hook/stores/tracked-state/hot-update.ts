/** Vite runs a module again under its old path with a new `t` in the query. */
const VITE_VERSION = /(\/[^\s?]*)\?(?:\S*&)?t=\d+/g;
/** webpack runs a module again from a file of this name. */
const WEBPACK_VERSION = /[^\s/]+\.hot-update\.js/;

/**
 * Whether a call comes from a newer version of the code that made an earlier call, judged by their call stacks. The earlier
 * stack is unknown if the hook came after that call.
 */
export function isHotUpdate(earlier: string | undefined, later: string): boolean {
  const [update] = WEBPACK_VERSION.exec(later) ?? [];
  if (update) return !earlier?.includes(update);
  return Array.from(later.matchAll(VITE_VERSION)).some(
    ([version, path]) => earlier === undefined || (earlier.includes(path) && !earlier.includes(version)),
  );
}
