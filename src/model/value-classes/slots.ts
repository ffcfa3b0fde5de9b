import { ABSENT, isNode, type GraphNode, type Primitive, type Value } from '../graph/graph';
import { contentAt, unwrap } from '../graph/versions';

/**
 * New values for some of an object's fields. A nested object changes the fields of the object in that slot, and
 * `undefined` removes the field.
 */
export interface FieldValues {
  [key: string]: Primitive | Date | number[] | FieldValues;
}

/** What an instance of a well-known value class stands for. */
export interface Meaning {
  /** The class, as its library's users write it. A minified build has lost that name. */
  name: ValueClass;
  /** An ISO 8601 date, duration or interval, or a decimal number. */
  text: string;
  /** The settings that affect how the app shows the value. */
  settings?: { utc?: true; zone?: string; locale?: string };
  /** For a date, the milliseconds since 1970. */
  time?: number;
  /**
   * A digest of the fields that repeat the value, such as a cached year. The class reads those fields too, so a write
   * to one of them is a change even if `text` stays the same.
   */
  derived?: string;
  /** The field values that would make this object stand for `text`, or `undefined` if `text` is not a valid value. */
  fieldsFor?(text: string): FieldValues | undefined;
}

export type ValueClass =
  | 'dayjs'
  | 'dayjs.duration'
  | 'moment'
  | 'moment.duration'
  | 'DateTime'
  | 'Duration'
  | 'Interval'
  | 'Decimal'
  | 'Big'
  | 'BigNumber';

/** An object's recorded slots at one entry. A file can hold anything there, so each read checks the type. */
export class FieldReader {
  readonly keys: readonly Value[];
  private readonly values: readonly Value[];

  constructor(
    readonly node: GraphNode | undefined,
    private readonly at: number,
  ) {
    const content = node?.kind === 'object' ? contentAt(node, at) : undefined;
    this.keys = content?.keys ?? [];
    this.values = content?.values ?? [];
  }

  /** Whether all keys are the library's. An instance with a key that the app added has to be shown by its fields. */
  hasOnly(allowed: RegExp): boolean {
    return this.keys.every((key) => typeof key === 'string' && allowed.test(key));
  }

  get(key: string): Value {
    const position = this.keys.indexOf(key);
    return position < 0 ? ABSENT : unwrap(this.values[position], this.at);
  }

  inside(key: string): FieldReader {
    const value = this.get(key);
    return new FieldReader(isNode(value) ? value : undefined, this.at);
  }

  number(key: string): number | undefined {
    const value = this.get(key);
    return typeof value === 'number' ? value : undefined;
  }

  text(key: string): string | undefined {
    const value = this.get(key);
    return typeof value === 'string' ? value : undefined;
  }

  /** The time of a Date, or the items of an array of numbers. */
  numbers(key: string, kind: 'date' | 'array'): number[] | undefined {
    const value = this.get(key);
    const items = isNode(value) && value.kind === kind ? contentAt(value, this.at).values : undefined;
    return items?.every((item) => typeof item === 'number') ? [...items] : undefined;
  }
}
