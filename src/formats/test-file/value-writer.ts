import { ABSENT, isKeyed, isNode, type GraphNode, type Value } from '../../model/graph';
import { contentAt, unwrap } from '../../model/versions';
import { enclose, primitive, propertyName, quote } from './syntax';

/** What lies deeper gets a variable, so that neither this writer nor the test's parser runs out of stack. */
const MAX_DEPTH = 24;
const ERRORS = ['TypeError', 'RangeError', 'SyntaxError', 'ReferenceError', 'EvalError', 'URIError'];

/** Gives the code for a value that is not to be spelled out. */
export type Substitute = (value: Value, at: number) => string | undefined;

export function hasMembers(value: Value): value is GraphNode & { kind: 'object' | 'array' | 'map' | 'set' } {
  return isNode(value) && ['object', 'array', 'map', 'set'].includes(value.kind);
}

/** Writes values as JavaScript expressions, with their shared references and cycles. */
export class ValueWriter {
  /** What the code could only approximate. */
  readonly notes = new Set<string>();
  private variables = 0;

  /** `lines` gets the statements that an expression needs before it. */
  constructor(private readonly lines: string[]) {}

  write(root: Value, at: number, substitute: Substitute = () => undefined): string {
    const names = new Map([...findNamed(root, at, substitute)].map((node) => [node, `shared${++this.variables}`]));
    const expression = (wrapped: Value): string => {
      const value = unwrap(wrapped, at);
      const standIn = substitute(value, at);
      if (standIn !== undefined) return standIn;
      if (!isNode(value)) return value === ABSENT ? '' : primitive(value);
      return names.get(value) ?? (hasMembers(value) ? this.container(value, at, expression) : this.atom(value, at));
    };
    for (const [{ kind }, name] of names) {
      const empty = kind === 'map' ? 'new Map()' : kind === 'set' ? 'new Set()' : kind === 'array' ? '[]' : '{}';
      this.lines.push(`const ${name} = ${empty};`);
    }
    for (const [node, name] of names) this.lines.push(fill(name, node, this.container(node, at, expression)));
    return expression(root) || 'undefined';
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
    return enclose('{', properties, '}');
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
    if (!hasMembers(value) || substitute(value, at) !== undefined) return;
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
