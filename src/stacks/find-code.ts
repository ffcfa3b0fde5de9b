import { libraryOf } from './file-names';
import { importsOf } from './imports';
import type { Frame } from './parse-stack';
import type { ReadText } from './script';

/** A short function can be written the same in many places. */
const MAX_PLACES = 10;
const PARALLEL_READS = 6;
/** A server can make up imports without end. */
const MAX_SCRIPTS = 20_000;

/**
 * Where the texts of functions occur in the app's scripts. A browser may list only some of the modules that a page has
 * loaded, so imports are followed as well. A script that cannot be read is passed over.
 */
export async function findCode(codes: string[], urls: string[], read: ReadText): Promise<Frame[]> {
  const places: Frame[] = [];
  const missing = new Set(codes);
  const seen = new Set<string>();
  const queue: string[] = [];
  const lazy: string[] = [];
  const enqueue = (url: string): void => {
    if (seen.has(url) || seen.size === MAX_SCRIPTS || libraryOf(url) !== undefined) return;
    seen.add(url);
    queue.push(url);
  };

  urls.forEach(enqueue);
  while (queue.length > 0 && places.length < MAX_PLACES) {
    const batch = queue.splice(0, PARALLEL_READS);
    const texts = await Promise.all(batch.map((url) => read(url).catch(() => '')));
    batch.forEach((url, index) => {
      for (const code of new Set(codes)) {
        const found = placesOf(code, texts[index], url);
        if (found.length > 0) missing.delete(code);
        places.push(...found);
      }
      for (const each of importsOf(texts[index], url)) {
        if (each.isLazy) lazy.push(each.url);
        else enqueue(each.url);
      }
    });
    // Lazy imports come last: the page may never have loaded them, and asking makes a development server compile them.
    if (queue.length === 0 && missing.size > 0) lazy.splice(0).forEach(enqueue);
  }
  return places.slice(0, MAX_PLACES);
}

function placesOf(code: string, text: string, url: string): Frame[] {
  const places: Frame[] = [];
  for (let offset = -1; places.length < MAX_PLACES && (offset = text.indexOf(code, offset + 1)) >= 0;) {
    const lines = text.slice(0, offset).split('\n');
    places.push({ url, line: lines.length, column: lines[lines.length - 1].length + 1, name: '', async: false });
  }
  return places;
}
