/** The first hook in a frame defines this on the global object. The build keeps there what the hook's two bundles share. */
export const CLAIM = Symbol.for('storescope');

type Unwrapped = Pick<typeof globalThis, 'setTimeout' | 'clearTimeout' | 'fetch'>;

/** Call it before the hook wraps the browser's functions. */
export function newClaim(): object {
  const { setTimeout, clearTimeout, fetch } = globalThis;
  return Object.defineProperty({}, 'unwrapped', { value: { setTimeout, clearTimeout, fetch } });
}

/** The functions without the hook's wrappers, since Storescope's own connection must go on during a visit to the past. */
export function unwrapped(): Unwrapped {
  return (Reflect.get(globalThis, CLAIM) as { unwrapped?: Unwrapped } | undefined)?.unwrapped ?? globalThis;
}
