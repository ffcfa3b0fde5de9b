import { NO_KEYS } from '../../model/graph/graph';

const MAX_KEYS = 64;
const MAX_FIRST_KEYS = 5000;
const MAX_VARIANTS = 8;

/** Lets objects with the same keys share one frozen list of them: 10,000 rows keep one, and send one. */
export class Shapes {
  private readonly byFirstKey = new Map<string, { keys: string[]; shared: readonly string[] }[]>();

  share(keys: string[]): readonly string[] {
    if (keys.length === 0) return NO_KEYS as readonly string[];
    if (keys.length > MAX_KEYS) return keys;
    let variants = this.byFirstKey.get(keys[0]);
    if (!variants) {
      if (this.byFirstKey.size >= MAX_FIRST_KEYS) this.byFirstKey.clear();
      this.byFirstKey.set(keys[0], (variants = []));
    }
    // Reading a frozen array is slower, so each shape is compared by an unfrozen copy.
    for (const variant of variants) if (sameItems(variant.keys, keys)) return variant.shared;
    const shared = Object.freeze(keys.slice());
    if (variants.unshift({ keys, shared }) > MAX_VARIANTS) variants.pop();
    return shared;
  }
}

export function sameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (!Object.is(a[index], b[index])) return false;
  return true;
}
