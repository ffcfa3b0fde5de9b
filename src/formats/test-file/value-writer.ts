import { ABSENT, isKeyed, isNode, type GraphNode, type Value } from '../../model/graph/graph';
import { contentAt, unwrap } from '../../model/graph/versions';
import { meaningOf, type Meaning } from '../../model/value-classes/meaning';
import { codeForMeaning, codeForPlatform, edgesOf, hasConstructor } from './constructors';
import { enclose, primitive, propertyName, quote } from './syntax';

/** What lies deeper gets a variable, so that neither this writer nor the test's parser runs out of stack. */
const MAX_DEPTH = 24;
const ERRORS = ['TypeError', 'RangeError', 'SyntaxError', 'ReferenceError', 'EvalError', 'URIError'];

/** Equal dates differ in their caches and in the input that they remember, so `toEqual` cannot compare their fields. */
const SAME_VALUE = `
const sameValue = (expected) => ({
  asymmetricMatch: (actual) => JSON.stringify(actual) === JSON.stringify(expected),
});`;

/** Gives the code for a value that is not to be spelled out. */
export type Substitute = (value: Value, at: number) => string | undefined;

/** Whether a value is written as a literal of its members, and not made by a constructor. */
export function hasMembers(
  value: Value,
  at = Infinity,
): value is GraphNode & { kind: 'object' | 'array' | 'map' | 'set' } {
  if (!isNode(value) || !['object', 'array', 'map', 'set'].includes(value.kind)) return false;
  return !meaningOf(value, at) && !hasConstructor(value, at);
}

/** Writes values as JavaScript expressions, with their shared references and cycles. */
export class ValueWriter {
  /** What the code could only approximate. */
  readonly notes = new Set<string>();
  private readonly imports = new Set<string>();
  private comparesValues = false;
  private variables = 0;

  /** `lines` gets the statements that an expression needs before it. */
  constructor(private readonly lines: string[]) {}

  /** The lines that the written code needs at the top of the file. */
  get preamble(): string[] {
    return [...this.imports, ...(this.comparesValues ? [SAME_VALUE] : [])];
  }

  /** With `isExpected`, the code is an argument of `toEqual`. */
  write(root: Value, at: number, substitute: Substitute = () => undefined, isExpected = false): string {
    const names = new Map([...findNamed(root, at, substitute)].map((node) => [node, `shared${++this.variables}`]));
    const expression = (wrapped: Value): string => {
      const value = unwrap(wrapped, at);
      const standIn = substitute(value, at);
      if (standIn !== undefined) return standIn;
      if (!isNode(value)) return value === ABSENT ? '' : primitive(value);
      const meaning = meaningOf(value, at);
      if (meaning) return this.libraryValue(meaning, isExpected);
      if (hasConstructor(value, at)) {
        const code = (write: (member: Value) => string): string => codeForPlatform(value, at, write);
        // A constructor takes no matcher, so the whole object is matched loosely if a part of it would be.
        let isLoose = false;
        if (isExpected) code((member) => String((isLoose ||= substitute(member, at) !== undefined)));
        return isLoose ? 'expect.anything()' : code(expression);
      }
      return names.get(value) ?? (hasMembers(value, at) ? this.container(value, at, expression) : this.atom(value, at));
    };
    for (const [{ kind }, name] of names) {
      const empty = kind === 'map' ? 'new Map()' : kind === 'set' ? 'new Set()' : kind === 'array' ? '[]' : '{}';
      this.lines.push(`const ${name} = ${empty};`);
    }
    for (const [node, name] of names) this.lines.push(fill(name, node, this.container(node, at, expression)));
    return expression(root) || 'undefined';
  }

  private libraryValue(meaning: Meaning, isExpected: boolean): string {
    const { expression, needs } = codeForMeaning(meaning);
    for (const line of needs) this.imports.add(line);
    this.comparesValues ||= isExpected;
    return isExpected ? `sameValue(${expression})` : expression;
  }

  private container(node: GraphNode, at: number, expression: (value: Value) => string): string {
    if (node.label) this.notes.add(`Instances of ${node.label} are written as plain data, without their methods.`);
    const { keys, values } = contentAt(node, at);
    const member = (value: Value): string => expression(value) || 'undefined';
    if (node.kind === 'array') return enclose('[', values.map(expression), ']');
    if (node.kind === 'set') return enclose('new Set([', values.map(member), '])');
    if (node.kind === 'map') {
      const pairs = values.map((value, position) => enclose('[', [member(keys[position]), member(value)], ']'));
      return enclose('new Map([', pairs, '])');
    }
    const properties = values.flatMap((value, position) => {
      const key = keys[position];
      return typeof key === 'string' ? [`${propertyName(key)}: ${member(value)}`] : [];
    });
    return enclose('{', [...properties, ...edgesOf(node, at)], '}');
  }

  private atom(node: GraphNode, at: number): string {
    const [first, second] = contentAt(node, at).values;
    switch (node.kind) {
      case 'date': {
        const text = typeof first === 'number' ? new Date(first).toJSON() : null;
        return `new Date(${text ? quote(text) : 'NaN'})`;
      }
      case 'regexp':
        return `new RegExp(${quote(String(first))}, ${quote(String(second))})`;
      case 'error':
        return `new ${ERRORS.includes(node.label) ? node.label : 'Error'}(${quote(messageOf(node, at))})`;
      case 'symbol':
        return `Symbol(${quote(node.label.slice('Symbol('.length, -1))})`;
      case 'masked':
        this.notes.add('Masked values have stand-ins.');
        return quote(`masked ${node.id}`);
      default:
        this.notes.add('Functions, DOM nodes and the like were not recorded, and have empty stand-ins.');
        return node.label.startsWith('ƒ') ? '() => {}' : '{}';
    }
  }
}

export function messageOf(error: GraphNode, at: number): string {
  const { keys, values } = contentAt(error, at);
  const message = values[keys.indexOf('message')];
  return typeof message === 'string' ? message : '';
}

/** The nodes that are held twice, or lie too deep. */
function findNamed(root: Value, at: number, substitute: Substitute): Set<GraphNode> {
  const named = new Set<GraphNode>();
  const depths = new Map<GraphNode, number>();
  const meet = (wrapped: Value, depth: number): void => {
    const value = unwrap(wrapped, at);
    if (!hasMembers(value, at) || substitute(value, at) !== undefined) return;
    if (depths.has(value) || depth > MAX_DEPTH) named.add(value);
    if (!depths.has(value)) depths.set(value, depth > MAX_DEPTH ? 0 : depth);
  };
  meet(root, 0);
  for (const [node, depth] of depths) {
    const { keys, values } = contentAt(node, at);
    for (const child of isKeyed(node.kind) ? [...keys, ...values] : values) meet(child, depth + 1);
  }
  return named;
}

function fill(name: string, { kind }: GraphNode, literal: string): string {
  if (kind === 'map') return `${literal}.forEach((value, key) => ${name}.set(key, value));`;
  if (kind === 'set') return `${literal}.forEach((item) => ${name}.add(item));`;
  if (!literal.includes(propertyName('__proto__'))) return `Object.assign(${name}, ${literal});`;
  return `Object.defineProperties(${name}, Object.getOwnPropertyDescriptors(${literal}));`;
}
