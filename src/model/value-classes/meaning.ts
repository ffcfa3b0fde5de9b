// A value class is a well-known library's class for dates, durations or decimals, such as dayjs or decimal.js. Its
// fields mean little to a reader, so an instance is shown as the value that it stands for: its meaning. The meaning is
// worked out from the recorded slots, which runs no library code and also works on files and minified builds.
import { isNode, type Value } from '../graph/graph';
import { contentAt } from '../graph/versions';
import { readDateTime, readDayjs, readInterval, readMoment } from './dates';
import { readDecimal } from './decimals';
import { readDayjsDuration, readLuxonDuration, readMomentDuration } from './durations';
import { FieldReader, type Meaning } from './slots';

export type { Meaning };

/** No instance of a value class has this many keys. */
const MAX_KEYS = 24;

/**
 * The reader to try for an object that has a key. The key proves nothing, so each reader checks every field it uses.
 */
const READERS = new Map<Value, (slots: FieldReader) => Meaning | undefined>([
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

/** The meaning of an instance of a value class. Any other value has none, including plain data with the same keys. */
export function meaningOf(value: Value, at: number): Meaning | undefined {
  if (!isNode(value) || value.kind !== 'object') return undefined;
  const { keys } = contentAt(value, at);
  // An object without a class name is plain data, unless it is from big.js, whose prototype names no class.
  if (value.label ? keys.length > MAX_KEYS : keys.length !== 4 || !keys.includes('constructor')) return undefined;
  for (const key of keys) {
    const read = READERS.get(key);
    const meaning = read && (value.label || read === readDecimal) && read(new FieldReader(value, at));
    if (meaning) return meaning;
  }
  return undefined;
}

/** Prints the settings as `{zone: "Asia/Tokyo"}`, or as an empty string if there are none. */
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
export function printedMeaningOf(value: Value, at: number): string | undefined {
  const meaning = meaningOf(value, at);
  return meaning && printMeaning(meaning);
}
