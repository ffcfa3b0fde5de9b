// The paths of the filter's `path:` term. Besides the keys of an ordinary path, they can have selectors such as
// `[id=7]`.
import { isNode, type Primitive } from '../graph/graph';
import type { Key } from '../graph/path';
import { print, printPath } from '../literal/print';

/** A step that finds a slot by its content and not by its position, so that the path follows an item that moves. */
export type Selector =
  /** `[id=7]`: the item of a list that has this value in this field. */
  | { field: string; equals: Primitive }
  /** `[#12]`: the item of a list, or the key of a Map or an object, that is the node with this id. */
  | { nodeId: number }
  /** `[Symbol(name)]`: the property whose key is a symbol that prints like this. */
  | { symbol: string };

export type PathStep = Key | Selector;

export function isSelector(step: PathStep): step is Selector {
  return typeof step === 'object' && ('field' in step || 'nodeId' in step || 'symbol' in step);
}

export const QUOTED = String.raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'`;
const LITERAL = String.raw`${QUOTED}|[\w.+-]+`;
const WORDS = new Map<string, Primitive>([
  ['true', true],
  ['false', false],
  ['null', null],
  ['undefined', undefined],
  ['NaN', NaN],
]);

/** The text of a quoted string. An escape that JSON lacks is kept with its backslash, as in `"C:\dir"`. */
export function unquote(quoted: string): string {
  return quoted.slice(1, -1).replace(/\\(?:u[\da-f]{4}|["'\\/bfnrt])/g, (escape) => {
    return escape === "\\'" ? "'" : (JSON.parse(`"${escape}"`) as string);
  });
}

function readLiteral(text: string): Primitive {
  if (/^["']/.test(text)) return unquote(text);
  if (WORDS.has(text)) return WORDS.get(text);
  if (/^-?\d+n$/.test(text)) return BigInt(text.slice(0, -1));
  return Number.isNaN(Number(text)) ? text : Number(text);
}

const STEP_READERS = (
  [
    [String.raw`\.?keys\(\)\[(\d+)\]`, (position) => ({ keyAt: Number(position) })],
    [String.raw`\.?get\(\s*(${LITERAL})\s*\)`, (key) => ({ mapKey: readLiteral(key) })],
    [String.raw`\[\s*(\d{1,15})\s*\]`, Number],
    [String.raw`\[\s*(${QUOTED})\s*\]`, unquote],
    [String.raw`\[#(\d+)\]`, (id) => ({ nodeId: Number(id) })],
    [String.raw`\[(Symbol\(.*?\))\]`, (symbol) => ({ symbol })],
    [String.raw`\[\s*([\w$]+)\s*=\s*(${LITERAL})\s*\]`, (field, value) => ({ field, equals: readLiteral(value) })],
    [String.raw`(?:^|\.)([^\s.[\]()"']+)`, String],
  ] satisfies [string, (...groups: string[]) => PathStep][]
).map(([source, read]) => ({ pattern: new RegExp(source, 'y'), read: read as (...groups: string[]) => PathStep }));

/** Reads what `printPath` and `printSteps` write. Returns `undefined` for anything else. */
export function parseSteps(text: string): PathStep[] | undefined {
  const steps: PathStep[] = [];
  for (let position = 0; position < text.length;) {
    const countBefore = steps.length;
    for (const { pattern, read } of STEP_READERS) {
      pattern.lastIndex = position;
      const match = pattern.exec(text);
      if (!match) continue;
      steps.push(read(...match.slice(1)));
      position = pattern.lastIndex;
      break;
    }
    if (steps.length === countBefore) return undefined;
  }
  return steps;
}

/** Like `printPath`, but prints the id of a key that is an object or a symbol, because two such keys can look alike. */
export function printSteps(steps: readonly PathStep[]): string {
  const printStep = (step: PathStep): string => {
    if (typeof step === 'object') {
      if ('field' in step) return `[${step.field}=${print(step.equals, 0)}]`;
      if ('nodeId' in step) return `[#${step.nodeId}]`;
      if ('symbol' in step) return `[${step.symbol}]`;
      if ('id' in step) return step.kind === 'private' ? `.#${step.label}` : `[#${step.id}]`;
      if ('mapKey' in step && isNode(step.mapKey)) return `[#${step.mapKey.id}]`;
    }
    return printPath([step], 0).replace(/^(?!\[)/, '.');
  };
  return steps.map(printStep).join('').replace(/^\./, '');
}
