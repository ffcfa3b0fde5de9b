// Reads the durations of Luxon, moment and dayjs from their recorded fields, as ISO 8601 text such as `P1DT2H`.
import { isNode } from '../graph/graph';
import { readInvalid, unlessEnglish } from './dates';
import type { FieldValues, Meaning, FieldReader } from './slots';

type Amounts = Record<string, number | undefined>;

const UNITS = ['years', 'months', 'weeks', 'days', 'hours', 'minutes', 'seconds'];
const LETTERS = 'YMWDHMS';
const FIRST_TIME_UNIT = UNITS.indexOf('hours');
const amountPattern = (letter: string): string => `(?:(-?\\d{1,20}(?:\\.\\d{1,20})?)${letter})?`;
const ISO_DURATION = new RegExp(
  `^P${[...'YMWD'].map(amountPattern).join('')}(?:T${[...'HMS'].map(amountPattern).join('')})?$`,
);

function isoText(given: Amounts): string {
  const { months = 0, quarters = 0, seconds = 0, milliseconds = 0 } = given;
  const amounts: Amounts = { ...given, months: months + 3 * quarters, seconds: (seconds * 1000 + milliseconds) / 1000 };
  const parts = UNITS.map((unit, index) => (amounts[unit] ? `${amounts[unit]}${LETTERS[index]}` : ''));
  const [date, time] = [parts.slice(0, FIRST_TIME_UNIT).join(''), parts.slice(FIRST_TIME_UNIT).join('')];
  return `P${date}${time ? `T${time}` : date ? '' : 'T0S'}`;
}

/** Reads an object such as `{days: 1, hours: 2}`. Gives `undefined` if any of its values is not a number. */
function amountsIn(slots: FieldReader): Amounts | undefined {
  const entries = slots.keys.map((key): [string, number | undefined] => [
    String(key),
    typeof key === 'string' ? slots.number(key) : undefined,
  ]);
  return slots.node && entries.every(([, amount]) => amount !== undefined) ? Object.fromEntries(entries) : undefined;
}

function parseAmounts(text: string): Record<string, number> | undefined {
  const match = /\d/.test(text) ? ISO_DURATION.exec(text) : null;
  if (!match) return undefined;
  const amounts = Object.fromEntries(
    UNITS.flatMap((unit, index) => (match[index + 1] ? [[unit, Number(match[index + 1])]] : [])),
  );
  const { seconds = 0 } = amounts;
  if (Number.isInteger(seconds)) return amounts;
  return { ...amounts, seconds: Math.trunc(seconds), milliseconds: Math.round((seconds % 1) * 1000) };
}

export function readLuxonDuration(slots: FieldReader): Meaning | undefined {
  const isDuration = slots.get('isLuxonDuration') === true;
  if (!isDuration || !slots.hasOnly(/^(values|loc|conversionAccuracy|invalid|matrix|isLuxonDuration)$/))
    return undefined;
  if (isNode(slots.get('invalid'))) return readInvalid(slots, 'Duration');
  const amounts = amountsIn(slots.inside('values'));
  if (!amounts) return undefined;
  return {
    name: 'Duration',
    text: isoText(amounts),
    settings: { locale: slots.inside('loc').text('specifiedLocale') },
    derived: JSON.stringify([
      Object.entries(amounts)
        .filter(([, amount]) => amount)
        .sort(),
      slots.text('conversionAccuracy'),
    ]),
    fieldsFor(text): FieldValues | undefined {
      const wanted = parseAmounts(text);
      return (
        wanted && {
          values: { ...Object.fromEntries(Object.keys(amounts).map((unit) => [unit, undefined])), ...wanted },
        }
      );
    },
  };
}

export function readMomentDuration(slots: FieldReader): Meaning | undefined {
  const [total, days, months] = ['_milliseconds', '_days', '_months'].map((key) => slots.number(key));
  const shown = amountsIn(slots.inside('_data'));
  if (total === undefined || !shown || !slots.inside('_locale').node || !slots.hasOnly(/^_/)) return undefined;
  const time = {
    hours: Math.trunc(total / 3_600_000),
    minutes: Math.trunc(total / 60_000) % 60,
    milliseconds: total % 60_000,
  };
  return {
    name: 'moment.duration',
    text: slots.get('_isValid') === false ? 'Invalid Duration' : isoText({ months, days, ...time }),
    settings: { locale: unlessEnglish(slots.inside('_locale').text('_abbr')) },
    derived: isoText(shown),
  };
}

export function readDayjsDuration(slots: FieldReader): Meaning | undefined {
  const [amounts, total] = [amountsIn(slots.inside('$d')), slots.number('$ms')];
  if (!amounts || total === undefined || !slots.hasOnly(/^\$(d|l|ms)$/)) return undefined;
  const settings = { locale: unlessEnglish(slots.text('$l')) };
  return { name: 'dayjs.duration', text: isoText(amounts), settings, derived: String(total) };
}
