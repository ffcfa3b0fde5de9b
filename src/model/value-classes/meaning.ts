import { isNode, type Value } from '../graph/graph';
import { contentAt } from '../graph/versions';
import { readDateTime, readDayjs, readInterval, readMoment } from './dates';
import { readDecimal } from './decimals';
import { readDayjsDuration, readLuxonDuration, readMomentDuration } from './durations';
import { Slots, type Meaning } from './slots';

export type { Meaning };

/** More than any of the classes has. */
const MAX_KEYS = 24;

/** A key only says which reader to try. Each reader checks all that it reads. */
const READERS = new Map<Value, (slots: Slots) => Meaning | undefined>([
  ['$y', readDayjs],
  ['$l', readDayjsDuration],
  ['_isAMomentObject', readMoment],
  ['_milliseconds', readMomentDuration],
  ['isLuxonDateTime', readDateTime],
  ['isLuxonDuration', readLuxonDuration],
  ['isLuxonInterval', readInterval],
  ['c', readDecimal],
  ['d', readDecimal],
]);

/**
 * What a date, duration or decimal of a well-known library stands for. It goes by the recorded slots, so it runs none of
 * the library's code, and works in a file and on a minified build. Plain data with the same keys has no meaning.
 */
export function meaningOf(value: Value, at: number): Meaning | undefined {
  if (!isNode(value) || value.kind !== 'object') return undefined;
  const { keys } = contentAt(value, at);
  // The prototype of big.js names no class.
  if (value.label ? keys.length > MAX_KEYS : keys.length !== 4 || !keys.includes('constructor')) return undefined;
  for (const key of keys) {
    const read = READERS.get(key);
    const meaning = read && (value.label || read === readDecimal) && read(new Slots(value, at));
    if (meaning) return meaning;
  }
  return undefined;
}

/** `{zone: "Asia/Tokyo"}`, or nothing. */
export function printSettings({ settings = {} }: Meaning): string {
  const given = Object.entries(settings).filter(([, setting]) => setting !== undefined);
  return given.length > 0
    ? `{${given.map(([name, setting]) => `${name}: ${JSON.stringify(setting)}`).join(', ')}}`
    : '';
}

/** `Decimal("1.75")`, or `dayjs("2030-01-31T12:00:00.000Z", {locale: "fr"})`. */
export function printMeaning(meaning: Meaning): string {
  const settings = printSettings(meaning);
  return `${meaning.name}(${JSON.stringify(meaning.text)}${settings && `, ${settings}`})`;
}

/** The printed meaning of a value, if it has one. */
export function spellingOf(value: Value, at: number): string | undefined {
  const meaning = meaningOf(value, at);
  return meaning && printMeaning(meaning);
}
