import { isLeaf, isNode, type GraphNode, type Value } from '../model/graph/graph';
import { contentAt, unwrap } from '../model/graph/versions';
import { preview } from '../model/literal/print';
import { meaningOf } from '../model/value-classes/meaning';
import { describeSize, FileError, MAX_FILE_BYTES } from './file-error';
import { MASKED_LABEL } from './mask/masked-leaf';

/** Indentation stops here, or a long linked list would take quadratic space. */
const MAX_INDENT = 40;
/** JSON repeats a shared object at each place, so a small graph can have an endless text. */
const MAX_LENGTH = MAX_FILE_BYTES / 2;

export interface PlainJson {
  text: string;
  /** How many values JSON has no form for, and which were written as the nearest thing. */
  converted: number;
}

type JsonPart = string | [Value];

/** A value as JSON, of any depth. A Set becomes a list, a Map a list of pairs, and a date, a decimal or a BigInt a string. */
export function toPlainJson(root: Value, at: number, { indent = true, limit = MAX_LENGTH } = {}): PlainJson {
  const chunks: string[] = [];
  let [pieces, length, converted] = [[] as string[], 0, 0];
  const open: { node: GraphNode; parts: Iterator<JsonPart> }[] = [];
  const ancestors = new Set<GraphNode>();

  const append = (text: string): void => {
    if ((length += text.length) > limit) throw new FileError(`As JSON this would be over ${describeSize(limit)}.`);
    if (pieces.push(text) < 10_000) return;
    chunks.push(pieces.join(''));
    pieces = [];
  };
  const write = (wrapped: Value): void => {
    const value = unwrap(wrapped, at);
    const text = textOf(value, at);
    if (text || !isJson(value)) converted++;
    if (text) return append(JSON.stringify(text));
    if (!isNode(value)) append(typeof value === 'bigint' ? `"${value}"` : (JSON.stringify(value) ?? 'null'));
    else if (ancestors.has(value) || value.kind === 'ref') {
      if (isJson(value)) converted++;
      append('"[Circular]"');
    } else if (isLeaf(value.kind) || value.kind === 'date' || value.kind === 'regexp') {
      append(JSON.stringify(summaryOf(value, at)));
    } else {
      const margin = indent ? `\n${'  '.repeat(Math.min(open.length, MAX_INDENT))}` : '';
      ancestors.add(value);
      open.push({ node: value, parts: partsOf(value, at, margin) });
    }
  };

  for (write(root); open.length > 0;) {
    const { done, value } = open[open.length - 1].parts.next();
    if (done) ancestors.delete(open.pop()!.node);
    else if (typeof value === 'string') append(value);
    else write(value[0]);
  }
  return { text: chunks.join('') + pieces.join(''), converted };
}

/** A library's date or decimal keeps its fields if the text could not be loaded back. */
function textOf(value: Value, at: number): string | undefined {
  const meaning = meaningOf(value, at);
  return meaning?.fieldsFor && meaning.text;
}

function isJson(value: Value): boolean {
  if (isNode(value)) return value.kind === 'array' || value.kind === 'object' || value.kind === 'masked';
  return value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

function summaryOf(node: GraphNode, at: number): string | null {
  if (node.kind === 'date') return new Date(Number(contentAt(node, at).values.find(Number.isFinite))).toJSON();
  return node.kind === 'masked' ? MASKED_LABEL : preview(node, at, Infinity);
}

function* partsOf(node: GraphNode, at: number, margin: string): Generator<JsonPart> {
  const { keys, values } = contentAt(node, at);
  const isObject = node.kind === 'object' || node.kind === 'error';
  const space = margin && ' ';
  yield isObject ? '{' : '[';
  for (let position = 0; position < values.length; position++) {
    const [key, value] = [keys[position], values[position]] as Value[];
    yield `${position > 0 ? ',' : ''}${margin && `${margin}  `}`;
    if (isObject) yield `${JSON.stringify(isNode(key) ? key.label : String(key))}:${space}`;
    if (node.kind === 'map') yield* ['[', [key], `,${space}`, [value], ']'] as JsonPart[];
    else yield [value];
  }
  yield `${values.length > 0 ? margin : ''}${isObject ? '}' : ']'}`;
}
