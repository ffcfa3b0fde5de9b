import type { Source } from './source';

/** Makes a thing once for each source, and lets it go with the source. */
export function perSource<T>(make: (source: Source) => T): (source: Source) => T {
  const made = new WeakMap<Source, T>();
  return (source) => {
    if (!made.has(source)) made.set(source, make(source));
    return made.get(source) as T;
  };
}
