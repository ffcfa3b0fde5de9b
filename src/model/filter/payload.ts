import type { Entry } from '../history/entry';
import { ABSENT, isNode, type GraphNode, type Value } from '../graph/graph';
import { spellingOf } from '../value-classes/meaning';
import { print } from '../literal/print';
import { contentAt } from '../graph/versions';

/** A phrase that spans keys and values is found this far into a payload. Single keys and values are found anywhere. */
const PRINTED_LENGTH = 2000;
const REMEMBERED_LENGTH = 200;
const LEAVES_PER_LOT = 500;

/** Each keystroke in the filter searches every payload again, and printing is most of that work. */
const printed = new WeakMap<Entry, string>();

export function findInEntry(entry: Entry, pattern: RegExp): boolean {
  for (const texts of textsOf(entry)) if (texts.some((text) => pattern.test(text))) return true;
  return false;
}

/** All that a word or a regular expression is looked for in. It comes in lots, the cheapest to make first. */
export function* textsOf(entry: Entry): Generator<string[], void> {
  yield [entry.label];
  if (entry.payload === ABSENT) return;
  const at = entry.number - 1;
  const known = isNode(entry.payload) ? printed.get(entry) : undefined;
  if (known !== undefined) return yield [known];

  const text = print(entry.payload, at, { limit: PRINTED_LENGTH });
  // An ellipsis stands for what was cut, or has not arrived.
  const isWhole = !text.includes('…');
  if (isWhole && isNode(entry.payload) && text.length <= REMEMBERED_LENGTH) printed.set(entry, text);
  yield [text];
  if (!isWhole || typeof entry.payload === 'string') yield* leavesOf(entry.payload, at);
}

function* leavesOf(root: Value, at: number): Generator<string[], void> {
  const nodes = new Set<GraphNode>();
  let texts: string[] = [];
  const add = (value: Value): void => {
    if (!isNode(value)) return void (value !== ABSENT && texts.push(String(value)));
    nodes.add(value);
    const text = spellingOf(value, at) ?? value.label;
    if (text !== '') texts.push(text);
  };
  add(root);
  // A Set's iterator also visits what is added meanwhile.
  for (const node of nodes) {
    const { keys, values } = contentAt(node, at);
    keys.forEach(add);
    values.forEach(add);
    if (texts.length < LEAVES_PER_LOT) continue;
    yield texts;
    texts = [];
  }
  yield texts;
}
