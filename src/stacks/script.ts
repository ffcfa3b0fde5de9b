import {
  FlattenMap,
  isIgnored,
  LEAST_UPPER_BOUND,
  originalPositionFor,
  sourceContentFor,
  type TraceMap,
} from '@jridgewell/trace-mapping';
import type { Position } from './parse-stack';

/** Gives the text at an address, or rejects with the reason. */
export type ReadText = (url: string) => Promise<string>;

export interface Script {
  text: string;
  map?: TraceMap;
  /** Why the source map that the script names could not be used. */
  mapError?: Error;
}

export interface OriginalPosition extends Position {
  text: string | undefined;
  /** The map lists the file as a library's. */
  ignored: boolean;
}

/** Reads a script with its source map, whether that is inline or linked. */
export async function loadScript(url: string, read: ReadText): Promise<Script> {
  const text = await read(url);
  const link = findMapLink(text);
  if (link === undefined) return { text };
  try {
    const isInline = link.startsWith('data:');
    const mapUrl = isInline ? url : new URL(link, url).href;
    const json = isInline ? decodeDataUrl(link) : await read(mapUrl);
    return { text, map: parseMap(json, mapUrl) };
  } catch (error) {
    return { text, mapError: error as Error };
  }
}

/** The last link counts: a bundle can hold the links of the files that it was made from. */
export function findMapLink(text: string): string | undefined {
  const start = Math.max(text.lastIndexOf('# sourceMappingURL='), text.lastIndexOf('@ sourceMappingURL='));
  if (start < 2 || !['//', '/*'].includes(text.slice(start - 2, start))) return undefined;
  // A quote or a backslash after the link shows that it lies inside a string, as in a bundle of `eval`s.
  return /^[^=]+=([^\s'"`\\*]+)(?:\s|\*\/|$)/.exec(text.slice(start))?.[1];
}

function decodeDataUrl(url: string): string {
  const comma = url.indexOf(',');
  const data = url.slice(comma + 1);
  if (!url.slice(0, comma).endsWith(';base64')) return decodeURIComponent(data);
  return new TextDecoder().decode(Uint8Array.from(atob(data), (character) => character.charCodeAt(0)));
}

function parseMap(json: string, url: string): TraceMap {
  try {
    // The format allows a first line that keeps the file from being run as a script.
    const map = new FlattenMap(json.replace(/^\uFEFF?(?:\)\]\}.*)?/, ''), url);
    // Mappings are decoded on first use, and that is where a broken one throws.
    originalPositionFor(map, { line: 1, column: 0 });
    return map;
  } catch {
    throw new Error('It is not a valid source map.');
  }
}

export function findOriginal(map: TraceMap, { line, column }: Position): OriginalPosition | undefined {
  const needle = { line, column: column - 1 };
  const before = originalPositionFor(map, needle);
  const found = before.source === null ? originalPositionFor(map, { ...needle, bias: LEAST_UPPER_BOUND }) : before;
  if (typeof found.source !== 'string' || found.line < 1) return undefined;
  const text = sourceContentFor(map, found.source);
  return {
    url: found.source,
    line: found.line,
    column: found.column + 1,
    text: typeof text === 'string' ? text : undefined,
    ignored: isIgnored(map, found.source),
  };
}
