import { isLeaf, isNode, type Value } from '../../../model/graph/graph';
import { printedMeaningOf } from '../../../model/value-classes/meaning';
import { childCount, childrenOf, toPath, type Key, type PathLink } from '../../../model/graph/path';
import { preview, printKey, printPath } from '../../../model/literal/print';
import { PathTrie, trieBuilder } from '../../ui/values/path-trie';

export const MAX_MATCHES = 1000;
/** How many slots are read between pauses. */
const BATCH = 2000;
/**
 * A regular expression searches without copying the text. But a query longer than this makes a slow expression, or none
 * that compiles.
 */
const LONG_QUERY = 100;

export interface SearchResult {
  query: string;
  /** The paths of the matches, each tagged. */
  found: PathTrie<true>;
  count: number;
  /** There are more than `MAX_MATCHES`. */
  isCut: boolean;
}

function textOf(value: Value, at: number): string {
  if (typeof value === 'string') return value;
  if (!isNode(value)) return preview(value, at, Infinity);
  if (isLeaf(value.kind) || value.kind === 'date' || value.kind === 'regexp') return preview(value, at);
  return printedMeaningOf(value, at) ?? value.label;
}

function finderOf(query: string): (text: string) => boolean {
  if (query.length > LONG_QUERY) {
    const capitals = query.toUpperCase();
    return (text) => text.toUpperCase().includes(capitals);
  }
  const pattern = new RegExp(query.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'i');
  return (text) => pattern.test(text);
}

/**
 * Finds the keys and values that hold the query, ignoring case, and the values whose path ends in the query. The search
 * yields often, and looks into a shared object once, at that object's shortest path.
 */
export function* searchState(root: Value, at: number, query: string): Generator<void, SearchResult> {
  const holdsQuery = finderOf(query);
  const lastStep = /[.[]/.test(query) ? query.split(/[.[\]"()]/).findLast(Boolean) : undefined;
  const result: SearchResult = { query, found: new PathTrie(), count: 0, isCut: false };
  const placeOf = trieBuilder(result.found);
  const paths = new Map<Value, PathLink | undefined>([[root, undefined]]);

  function matches(parent: PathLink | undefined, key: Key, value: Value): boolean {
    const name = typeof key === 'string' ? key : printKey(key, at);
    if ((typeof key !== 'number' && holdsQuery(name)) || holdsQuery(textOf(value, at))) return true;
    return name === lastStep && printPath(toPath({ parent, key }), at).endsWith(query);
  }

  let unpaused = 0;
  // A Map's iterator also visits what is added meanwhile.
  for (const [node, parent] of paths) {
    for (let start = 0, size = childCount(node, at); start < size; start += BATCH) {
      for (const { key, value } of childrenOf(node, at, start, start + BATCH)) {
        if (matches(parent, key, value)) {
          if (result.count === MAX_MATCHES) return { ...result, isCut: true };
          placeOf({ parent, key }).tag = true;
          result.count++;
        }
        if (isNode(value) && !paths.has(value)) paths.set(value, { parent, key });
        unpaused++;
      }
      if (unpaused < BATCH) continue;
      unpaused = 0;
      yield;
    }
  }
  return result;
}
