// Parses the values that a user types, such as an edit or a payload, into nodes. The notation looks like JavaScript,
// but the text is never evaluated.
import {
  ABSENT,
  FIRST_UNRECORDED_ID,
  GraphNode,
  isKeyed,
  isNode,
  type NodeKind,
  type Primitive,
  type Value,
} from '../graph/graph';
import { PAIR_LISTS } from '../graph/platform-classes';
import { instanceLike } from '../value-classes/retype';
import { EditOrigin, reference, type EditedValue } from './original';
import { print } from './print';
import { Scanner } from './scanner';

export { LiteralError } from './scanner';

const WORDS = new Map<string, Primitive>(Object.entries({ true: true, false: false, null: null, undefined, NaN }));
const REGEXP = /\/((?:[^\\/[\n]|\\.|\[(?:[^\\\]\n]|\\.)*\])+)\/([a-z]*)/y;
const NAMESPACED_CLASS = /(?:Temporal|Intl)\.\w+(?=\s*\{)/y;
const VALUE_CLASS = /(?:(?:dayjs|moment)(?:\.duration)?|DateTime|Duration|Interval|Decimal|BigNumber|Big)(?=\s*\()/y;
const SYMBOL = /Symbol\([^)]*\)/y;

/**
 * A rule of the grammar. To read a nested value it yields to `Parser.run`, so deep nesting cannot overflow the stack.
 */
type Rule<Result = Value> = Generator<undefined, Result, Value>;

/**
 * Reads lenient JSON and the notation of `print`, or throws a `LiteralError`.
 *
 * If the user edited the printed form of a recorded value, pass that value as `source`. The text can then also hold
 * values that print only as a label, such as functions. They come back as references to the recorded nodes.
 */
export function parseLiteral(text: string, source?: EditedValue): Value {
  return new Parser(text, source).run('value');
}

/** Reads values separated by commas, as an array. */
export function parseArguments(text: string, source?: EditedValue): GraphNode {
  return new Parser(text, source).run('arguments') as GraphNode;
}

class Parser {
  private readonly scanner: Scanner;
  private readonly original: EditOrigin;
  private nextId = FIRST_UNRECORDED_ID;

  constructor(text: string, source: EditedValue = { value: ABSENT, at: 0 }) {
    this.scanner = new Scanner(text);
    this.original = new EditOrigin(source);
  }

  run(start: 'value' | 'arguments'): Value {
    const openRules = [start === 'value' ? this.value() : this.array('', '')];
    let value: Value;
    while (openRules.length > 0) {
      const step: IteratorResult<undefined, Value> = openRules[openRules.length - 1].next(value);
      value = step.value;
      if (step.done) openRules.pop();
      else openRules.push(this.value());
    }
    if (this.scanner.peek()) this.scanner.unexpected('nothing more');
    return this.original.linkToRecorded(value);
  }

  private *value(): Rule {
    const scanner: Scanner = this.scanner;
    const leaf = this.leaf();
    if (leaf) return leaf;
    const start = scanner.position;
    const simple = scanner.string() ?? scanner.number() ?? this.regexp();
    if (simple !== undefined) return simple;
    const valueClass = scanner.match(VALUE_CLASS);
    if (valueClass) return yield* this.valueClassInstance(valueClass[0], start);
    const name = scanner.match(NAMESPACED_CLASS)?.[0] ?? scanner.name() ?? '';
    const end = scanner.position;
    if (WORDS.has(name)) return WORDS.get(name);
    if (name === 'new') return yield* this.newExpression();
    if (scanner.take('{')) return yield* this.object(name);
    if (scanner.take('[')) return yield* this.array(name, ']');
    if (!name) scanner.unexpected('a value');
    const isCode = /[(.]/.test(scanner.peek());
    scanner.fail(isCode ? 'Typed values are not run as code.' : `Text needs quotes: "${name}".`, start, end);
  }

  /** Reads a value that prints only as its label, such as a function or a symbol. */
  private leaf(): GraphNode | undefined {
    const { scanner, original } = this;
    scanner.peek();
    const start = scanner.position;
    const summary = original.leafLabelAt(scanner.text, start);
    if (summary === undefined) {
      const symbol = scanner.match(SYMBOL);
      return symbol ? this.node('symbol', symbol[0]) : undefined;
    }
    scanner.position += summary.length;
    return original.standIn(this.node('opaque', summary), start);
  }

  /** Reads a date or decimal such as `dayjs("…")`. Only the page has the class, so a recorded instance is copied. */
  private *valueClassInstance(name: string, start: number): Rule {
    const { original } = this;
    const scanner: Scanner = this.scanner;
    scanner.expect('(');
    const [given, options] = (yield* this.array('', ')')).values;
    if (typeof given !== 'string') scanner.fail(`Write the value in quotes, as in ${name}("…").`, start);
    const settings = options === undefined ? '' : print(options, 0);
    const spelling = `${name}(${JSON.stringify(given)}${settings && `, ${settings}`})`;
    if (original.valuePrintedAs(spelling)) return original.standIn(this.node('opaque', spelling), start);
    const sample = original.sampleOf(name, settings);
    if (!sample)
      scanner.fail(`A ${name} can be typed only beside or in place of a valid one with the same settings.`, start);
    const made = instanceLike(sample.node, sample.at, given.trim(), {
      node: (...parts) => this.node(...parts),
      share: reference,
    });
    return made ?? scanner.fail(`This is not a ${name}. Write it as ${print(sample.node, sample.at)}.`, start);
  }

  private regexp(): GraphNode | undefined {
    const match = this.scanner.match(REGEXP);
    if (!match) return undefined;
    try {
      const { source, flags } = new RegExp(match[1], match[2]);
      return this.node('regexp', '', [source, flags]);
    } catch {
      this.scanner.fail('This is not a valid regular expression.', match.index);
    }
  }

  /** Reads members up to `close`, which is empty for the end of the text. */
  private *members(close: string, member: () => Rule<unknown>): Rule<void> {
    const { scanner } = this;
    while (scanner.peek() !== close) {
      if (!scanner.peek()) scanner.unexpected(`"${close}"`);
      yield* member();
      if (scanner.peek() !== close) scanner.expect(',', close ? `"," or "${close}"` : '","');
    }
    scanner.take(close);
  }

  private *array(label: string, close: string): Rule<GraphNode> {
    const { scanner } = this;
    const values: Value[] = [];
    yield* this.members(close, function* () {
      values.push(close && scanner.peek() === ',' ? ABSENT : yield);
    });
    return this.node('array', label, values);
  }

  private *object(label: string): Rule {
    const slots = new Map<Value, Value>();
    const key = (): Value => this.key();
    yield* this.members('}', function* () {
      slots.set(key(), yield);
    });
    return this.node('object', label, [...slots.values()], [...slots.keys()]);
  }

  private key(): Value {
    const { scanner } = this;
    let key: Value;
    if (scanner.take('[')) {
      key = this.leaf() ?? scanner.string() ?? scanner.unexpected('a symbol or text');
      scanner.expect(']');
    } else key = scanner.string() ?? scanner.name() ?? String(scanner.number() ?? scanner.unexpected('a key'));
    scanner.expect(':');
    return key;
  }

  private *newExpression(): Rule {
    const scanner: Scanner = this.scanner;
    const name = scanner.name() ?? scanner.unexpected('Date, Map, Set or Error');
    const start = scanner.position - name.length;
    const kind = this.original.kindOf(name) ?? kindNamed(name);
    if (!kind) scanner.fail('Only a Date, Map, Set or Error can be made with "new".', start);
    scanner.expect('(');
    const argument = scanner.peek() === ')' ? ABSENT : yield;
    scanner.take(',');
    scanner.expect(')');
    const refuse = (message: string): never => scanner.fail(message, start);

    if (kind === 'error') {
      return argument === ABSENT ? this.node(kind, name) : this.node(kind, name, [argument], ['message']);
    }
    if (kind === 'date') {
      const time = timeOf(argument);
      return this.node(kind, '', [time ?? refuse('This is not a date. Write it as new Date("2030-01-31T12:00Z").')]);
    }
    const label = name === 'Map' || name === 'Set' ? '' : name;
    const items = argument === ABSENT ? [] : (itemsOf(argument) ?? refuse(`A ${name} takes an array.`));
    if (kind === 'set') return this.node(kind, label, [...new Set(items)]);
    const pairs = items.map(itemsOf).map((pair) => (pair?.length === 2 ? (pair as [Value, Value]) : undefined));
    const slots = new Map(pairs.map((pair) => pair ?? refuse('A Map takes pairs: new Map([["key", 1]]).')));
    return this.node(kind, label, [...slots.values()], [...slots.keys()]);
  }

  private node(kind: NodeKind, label: string, values: Value[] = [], keys?: Value[]): GraphNode {
    return new GraphNode(this.nextId++, kind, label, isKeyed(kind) ? keys : undefined, values);
  }
}

function kindNamed(name: string): NodeKind | undefined {
  if (name === 'Date') return 'date';
  if (name === 'Map' || PAIR_LISTS.includes(name)) return 'map';
  if (name === 'Set') return 'set';
  return name.endsWith('Error') ? 'error' : undefined;
}

function timeOf(argument: Value): number | undefined {
  if (argument === ABSENT) return Date.now();
  if (typeof argument === 'number') return new Date(argument).getTime();
  const time = typeof argument === 'string' ? Date.parse(argument) : NaN;
  return Number.isNaN(time) ? undefined : time;
}

function itemsOf(value: Value): Value[] | undefined {
  if (!isNode(value) || value.kind !== 'array') return undefined;
  return value.values.map((item) => (item === ABSENT ? undefined : item));
}
