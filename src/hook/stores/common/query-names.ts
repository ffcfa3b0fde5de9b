import { isObject } from '../../natives';

function describe(part: unknown, isNested: boolean): string {
  if (!isObject(part)) return String(part);
  const text = Array.isArray(part)
    ? part.map((item) => describe(item, true)).join(',')
    : Object.entries(part)
        .map(([key, value]) => `${key}=${describe(value, true)}`)
        .join('&');
  return isNested || !text ? `(${text})` : text;
}

/** A key's JSON text as a name that reads well in a label and a path, such as `todos/page=2`. */
export function describeKey(json: string): string {
  try {
    const key: unknown = JSON.parse(json);
    return Array.isArray(key) && key.length > 0 ? key.map((part) => describe(part, false)).join('/') : json;
  } catch {
    // The app hashes its keys with a function of its own.
    return json;
  }
}

/** Gives each query key of a cache a name of its own, for as long as the history lasts. */
export class QueryNames {
  private readonly byHash = new Map<string, string>();
  private readonly taken = new Set<string>();

  /** `hash` is the text by which the library knows the key. The keys `[3]` and `['3']` read the same, so one is numbered. */
  of(hash: string): string {
    let name = this.byHash.get(hash);
    if (name !== undefined) return name;
    const plain = describeKey(hash);
    name = plain;
    for (let turn = 2; this.taken.has(name); turn++) name = `${plain} #${turn}`;
    this.byHash.set(hash, name);
    this.taken.add(name);
    return name;
  }
}
