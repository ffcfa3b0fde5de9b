// In `nuxt dev`, @pinia/nuxt 1 adds an import above each store's file and a hot update below it, and gives Vite no source
// map for that. Every frame in such a file would be one line too far down, or more in TypeScript.
import { eachMapping, type TraceMap } from '@jridgewell/trace-mapping';
import type { Position } from './parse-stack';
import { findOriginal, type OriginalPosition } from './script';

const ADDED_IMPORT = /^[^\n]*import \{ acceptHMRUpdate \} from "[^"\n]*\/_nuxt\/[^"\n]*"\n/;
const ADDED_UPDATE = /\nif \(import\.meta\.hot\) \{\n {2}import\.meta\.hot\.accept\(acceptHMRUpdate\([^\n]*\)\n\}/;
/** An author's own file ends with a line break. */
const ENDS_IN_UPDATE = new RegExp(`${ADDED_UPDATE.source}$`);

/** `findOriginal`, with the added line taken out again if `script` has it. */
export function findPastAddedLine(script: string, map: TraceMap, position: Position): OriginalPosition | undefined {
  const update = ADDED_IMPORT.test(script) ? ADDED_UPDATE.exec(script) : null;
  const source = map.sourcesContent?.[0] ?? '';
  // For a file that nothing else has changed, Vite takes the served text for the source.
  const isServedText = ENDS_IN_UPDATE.test(source);
  if (!update || (source.includes('acceptHMRUpdate') && !isServedText)) return findOriginal(map, position);

  const mappedLines = new Set<number>();
  eachMapping(map, ({ generatedLine }) => mappedLines.add(generatedLine));
  if (mappedLines.has(script.slice(0, update.index + 1).split('\n').length)) {
    // The file was not compiled, so the map leads to the file with the added line.
    const found = findOriginal(map, position);
    const text = isServedText ? source.slice(source.indexOf('\n') + 1) : found?.text;
    return found && { ...found, line: Math.max(found.line - 1, 1), text };
  }
  // The compiler's map is from before the line was added. A map that knew of the line would not map it.
  return findOriginal(map, mappedLines.has(1) ? { ...position, line: Math.max(position.line - 1, 1) } : position);
}
