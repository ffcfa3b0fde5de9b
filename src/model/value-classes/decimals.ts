import { isNode } from '../graph/graph';
import type { Changes, Meaning, Slots } from './slots';

/** Each library keeps a sign `s`, an exponent `e`, and the digits in groups that are aligned at the decimal point. */
const LAYOUTS = {
  Decimal: { key: 'd', width: 7, keys: /^(s|e|d|constructor)$/, nothing: NaN },
  Big: { key: 'c', width: 1, keys: /^(s|e|c|constructor)$/, nothing: undefined },
  BigNumber: { key: 'c', width: 14, keys: /^(s|e|c|_isBigNumber)$/, nothing: null },
};
type Name = keyof typeof LAYOUTS;

const NUMBER = /^([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d{1,15}))?$/i;

function firstGroupLength(exponent: number, width: number): number {
  return (((exponent % width) + width) % width) + 1;
}

/** As JavaScript spells a number. */
function spell(digits: string, exponent: number): string {
  const withPoint = (whole: number): string =>
    digits.slice(0, whole) + (digits[whole] ? `.${digits.slice(whole)}` : '');
  if (exponent <= -7 || exponent >= 21) return `${withPoint(1)}e${exponent < 0 ? '' : '+'}${exponent}`;
  if (exponent < 0) return `0.${'0'.repeat(-exponent - 1)}${digits}`;
  return withPoint(exponent + 1).padEnd(exponent + 1, '0');
}

function textOf(slots: Slots, name: Name): string | undefined {
  const { key, width, nothing } = LAYOUTS[name];
  const [sign, exponent, groups] = [slots.get('s'), slots.number('e'), slots.numbers(key, 'array')] as const;
  const isSpecial = slots.get(key) === null && Object.is(slots.get('e'), nothing);
  if (isSpecial && Object.is(sign, nothing)) return 'NaN';
  if (sign !== 1 && sign !== -1) return undefined;
  const minus = sign < 0 ? '-' : '';
  if (isSpecial) return `${minus}Infinity`;
  if (!groups?.length || exponent === undefined || !Number.isInteger(exponent)) return undefined;
  if (!groups.every((group) => Number.isInteger(group) && group >= 0 && group < 10 ** width)) return undefined;
  if (groups[0] === 0) return groups.length === 1 && exponent === 0 ? `${minus}0` : undefined;
  if (String(groups[0]).length !== firstGroupLength(exponent, width)) return undefined;
  const digits = groups.map((group, index) => String(group).padStart(index > 0 ? width : 0, '0')).join('');
  return minus + spell(withoutEndZeros(digits), exponent);
}

function withoutEndZeros(digits: string): string {
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, end);
}

function changesFor(text: string, name: Name): Changes | undefined {
  const { key, width, nothing } = LAYOUTS[name];
  const s = text.startsWith('-') ? -1 : 1;
  if (/^(NaN|-?Infinity)$/.test(text) && name !== 'Big')
    return { s: text === 'NaN' ? nothing : s, e: nothing, [key]: null };
  const match = NUMBER.exec(text);
  if (!match) return undefined;
  const [, , whole, fraction, power = '0'] = match;
  const significant = (whole + fraction).replace(/^0+/, '');
  if (!significant) return { s, e: 0, [key]: [0] };
  const e = significant.length - fraction.length - 1 + Number(power);
  const digits = withoutEndZeros(significant);
  const groups: number[] = [];
  for (let index = 0, length = firstGroupLength(e, width); index < digits.length; index += length, length = width) {
    groups.push(Number(digits.slice(index, index + length).padEnd(length, '0')));
  }
  return { s, e, [key]: groups };
}

/** decimal.js and big.js give each number its `constructor`, a function, which no parsed data has. */
function classOf(slots: Slots): Name | undefined {
  const maker = slots.get('constructor');
  const hasMaker = isNode(maker) && maker.kind === 'opaque' && maker.label.startsWith('ƒ');
  const isInstance = slots.node?.label !== '';
  // decimal.js-light has the same keys, another exponent, and no class name.
  if (slots.keys.includes('d')) return hasMaker && isInstance ? 'Decimal' : undefined;
  return hasMaker ? 'Big' : isInstance ? 'BigNumber' : undefined;
}

export function readDecimal(slots: Slots): Meaning | undefined {
  const name = classOf(slots);
  const text = name && slots.hasOnly(LAYOUTS[name].keys) ? textOf(slots, name) : undefined;
  return name && text ? { name, text, changesFor: (wanted) => changesFor(wanted, name) } : undefined;
}
