import type { Entry } from './entry';
import { ABSENT, isNode, type GraphNode, type Value } from './graph';
import { print } from './print';
import { contentAt } from './versions';

/** A phrase that spans keys and values is found this far into a payload. Single keys and values are found anywhere. */
const PRINTED_LENGTH = 2000;
const REMEMBERED_LENGTH = 200;

/** Each keystroke in the filter searches every payload again, and printing is most of that work. */
const printed = new WeakMap<Entry, string>();

export function payloadMatches(entry: Entry, pattern: RegExp): boolean {
  if (entry.payload === ABSENT) return false;
  const at = entry.number - 1;
  const known = isNode(entry.payload) ? printed.get(entry) : undefined;
  if (known !== undefined) return pattern.test(known);

  const text = print(entry.payload, at, { limit: PRINTED_LENGTH });
  // An ellipsis stands for what was cut, or has not arrived.
  const isWhole = !text.includes('…');
  if (isWhole && isNode(entry.payload) && text.length <= REMEMBERED_LENGTH) printed.set(entry, text);
  if (pattern.test(text)) return true;
  const hidesSomething = !isWhole || typeof entry.payload === 'string';
  return hidesSomething && anyLeafMatches(entry.payload, at, pattern);
}

function anyLeafMatches(root: Value, at: number, pattern: RegExp): boolean {
  const nodes = new Set<GraphNode>();
  const matches = (value: Value): boolean => {
    if (!isNode(value)) return value !== ABSENT && pattern.test(String(value));
    nodes.add(value);
    return value.label !== '' && pattern.test(value.label);
  };
  if (matches(root)) return true;
  // A Set's iterator also visits what is added meanwhile.
  for (const node of nodes) {
    const { keys, values } = contentAt(node, at);
    if (keys.some(matches) || values.some(matches)) return true;
  }
  return false;
}
