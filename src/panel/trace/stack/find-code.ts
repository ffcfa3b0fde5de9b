import { libraryOf } from './file-names';
import type { Frame } from './parse-stack';
import type { ReadText } from './script';

/** A short function can be written the same in many places. */
const MAX_PLACES = 10;
const PARALLEL_READS = 6;

/** Where the texts of functions occur in the app's scripts. A script that cannot be read is passed over. */
export async function findCode(codes: string[], urls: string[], read: ReadText): Promise<Frame[]> {
  const scripts = [...new Set(urls)].filter((url) => libraryOf(url) === undefined);
  const places: Frame[] = [];
  for (let start = 0; start < scripts.length && places.length < MAX_PLACES; start += PARALLEL_READS) {
    const batch = scripts.slice(start, start + PARALLEL_READS);
    const texts = await Promise.all(batch.map((url) => read(url).catch(() => '')));
    texts.forEach((text, index) => {
      for (const code of new Set(codes)) {
        for (let at = -1; places.length < MAX_PLACES && (at = text.indexOf(code, at + 1)) >= 0;) {
          const lines = text.slice(0, at).split('\n');
          const column = lines[lines.length - 1].length + 1;
          places.push({ url: batch[index], line: lines.length, column, name: '', async: false });
        }
      }
    });
  }
  return places;
}
