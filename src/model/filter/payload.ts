import { ABSENT, isNode, type GraphNode, type Value } from '../graph/graph';
import { contentAt } from '../graph/versions';
import type { Entry } from '../history/entry';
import { print } from '../literal/print';
import { printedMeaningOf } from '../value-classes/meaning';

/** How much of a payload is printed for the search. Beyond that, only single keys and values are found, not phrases. */
const PRINTED_LENGTH = 2000;
const MAX_CACHED_LENGTH = 200;
const TEXTS_PER_CHUNK = 500;

/**
 * Caches short printed payloads. Each keystroke in the filter searches every payload, and printing is most of the work.
 */
const printed = new WeakMap<Entry, string>();

/** Gives the name under which a list shows an entry. That name is searched as well as the label. */
export type TitleOf = (entry: Entry) => string;

export function findInEntry(entry: Entry, pattern: RegExp, titleOf?: TitleOf): boolean {
  for (const texts of textsOf(entry, titleOf)) if (texts.some((text) => pattern.test(text))) return true;
  return false;
}

/**
 * The texts of an entry that a word or a regular expression is searched in. They come in chunks, cheapest first, so
 * that a search can stop at the first match.
 */
export function* textsOf(entry: Entry, titleOf?: TitleOf): Generator<string[], void> {
  const title = titleOf?.(entry) ?? entry.label;
  yield title === entry.label ? [title] : [entry.label, title];
  if (entry.payload === ABSENT) return;
  const at = entry.number - 1;
  const cached = isNode(entry.payload) ? printed.get(entry) : undefined;
  if (cached !== undefined) return yield [cached];

  const text = print(entry.payload, at, { limit: PRINTED_LENGTH });
  // An ellipsis marks a part that was cut off, or a node that has not arrived.
  const isWhole = !text.includes('…');
  if (isWhole && isNode(entry.payload) && text.length <= MAX_CACHED_LENGTH) printed.set(entry, text);
  yield [text];
  if (!isWhole || typeof entry.payload === 'string') yield* keysAndValuesOf(entry.payload, at);
}

function* keysAndValuesOf(root: Value, at: number): Generator<string[], void> {
  const nodes = new Set<GraphNode>();
  let texts: string[] = [];
  const add = (value: Value): void => {
    if (!isNode(value)) return void (value !== ABSENT && texts.push(String(value)));
    nodes.add(value);
    const text = printedMeaningOf(value, at) ?? value.label;
    if (text !== '') texts.push(text);
  };
  add(root);
  // The loop also visits the nodes that `add` finds meanwhile.
  for (const node of nodes) {
    const { keys, values } = contentAt(node, at);
    keys.forEach(add);
    values.forEach(add);
    if (texts.length < TEXTS_PER_CHUNK) continue;
    yield texts;
    texts = [];
  }
  yield texts;
}
