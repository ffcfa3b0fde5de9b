import { isNode } from '../graph/graph';
import type { FieldValues, Meaning, FieldReader } from './slots';

/**
 * decimal.js, big.js and bignumber.js each keep a sign `s`, an exponent `e`, and an array of digit groups that are
 * aligned at the decimal point. `digitsKey` names that array, `width` is the digits in a group, and `unset` is the
 * library's exponent for NaN and Infinity.
 */
const LAYOUTS = {
  Decimal: { digitsKey: 'd', width: 7, keys: /^(s|e|d|constructor)$/, unset: NaN },
  Big: { digitsKey: 'c', width: 1, keys: /^(s|e|c|constructor)$/, unset: undefined },
  BigNumber: { digitsKey: 'c', width: 14, keys: /^(s|e|c|_isBigNumber)$/, unset: null },
};
type DecimalClass = keyof typeof LAYOUTS;

const NUMBER = /^([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d{1,15}))?$/i;

function firstGroupLength(exponent: number, width: number): number {
  return (((exponent % width) + width) % width) + 1;
}

/** Prints digits as JavaScript prints a number, with an exponent only if the number is very large or very small. */
function printDigits(digits: string, exponent: number): string {
  const withPoint = (whole: number): string =>
    digits.slice(0, whole) + (digits[whole] ? `.${digits.slice(whole)}` : '');
  if (exponent <= -7 || exponent >= 21) return `${withPoint(1)}e${exponent < 0 ? '' : '+'}${exponent}`;
  if (exponent < 0) return `0.${'0'.repeat(-exponent - 1)}${digits}`;
  return withPoint(exponent + 1).padEnd(exponent + 1, '0');
}

function textOf(slots: FieldReader, name: DecimalClass): string | undefined {
  const { digitsKey, width, unset } = LAYOUTS[name];
  const [sign, exponent, groups] = [slots.get('s'), slots.number('e'), slots.numbers(digitsKey, 'array')] as const;
  const isSpecial = slots.get(digitsKey) === null && Object.is(slots.get('e'), unset);
  if (isSpecial && Object.is(sign, unset)) return 'NaN';
  if (sign !== 1 && sign !== -1) return undefined;
  const minus = sign < 0 ? '-' : '';
  if (isSpecial) return `${minus}Infinity`;
  if (!groups?.length || exponent === undefined || !Number.isInteger(exponent)) return undefined;
  if (!groups.every((group) => Number.isInteger(group) && group >= 0 && group < 10 ** width)) return undefined;
  if (groups[0] === 0) return groups.length === 1 && exponent === 0 ? `${minus}0` : undefined;
  if (String(groups[0]).length !== firstGroupLength(exponent, width)) return undefined;
  const digits = groups.map((group, index) => String(group).padStart(index > 0 ? width : 0, '0')).join('');
  return minus + printDigits(withoutEndZeros(digits), exponent);
}

function withoutEndZeros(digits: string): string {
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, end);
}

function changesFor(text: string, name: DecimalClass): FieldValues | undefined {
  const { digitsKey, width, unset } = LAYOUTS[name];
  const s = text.startsWith('-') ? -1 : 1;
  if (/^(NaN|-?Infinity)$/.test(text) && name !== 'Big')
    return { s: text === 'NaN' ? unset : s, e: unset, [digitsKey]: null };
  const match = NUMBER.exec(text);
  if (!match) return undefined;
  const [, , whole, fraction, power = '0'] = match;
  const significant = (whole + fraction).replace(/^0+/, '');
  if (!significant) return { s, e: 0, [digitsKey]: [0] };
  const e = significant.length - fraction.length - 1 + Number(power);
  const digits = withoutEndZeros(significant);
  const groups: number[] = [];
  for (let index = 0, length = firstGroupLength(e, width); index < digits.length; index += length, length = width) {
    groups.push(Number(digits.slice(index, index + length).padEnd(length, '0')));
  }
  return { s, e, [digitsKey]: groups };
}

/** decimal.js and big.js give each number an own `constructor` function, which tells it from parsed data. */
function classOf(slots: FieldReader): DecimalClass | undefined {
  const ownConstructor = slots.get('constructor');
  const hasConstructor =
    isNode(ownConstructor) && ownConstructor.kind === 'opaque' && ownConstructor.label.startsWith('ƒ');
  const isInstance = slots.node?.label !== '';
  // decimal.js-light has the same keys but counts its exponent differently. Its lack of a class name rules it out.
  if (slots.keys.includes('d')) return hasConstructor && isInstance ? 'Decimal' : undefined;
  return hasConstructor ? 'Big' : isInstance ? 'BigNumber' : undefined;
}

export function readDecimal(slots: FieldReader): Meaning | undefined {
  const name = classOf(slots);
  const text = name && slots.hasOnly(LAYOUTS[name].keys) ? textOf(slots, name) : undefined;
  return name && text ? { name, text, fieldsFor: (wanted) => changesFor(wanted, name) } : undefined;
}
