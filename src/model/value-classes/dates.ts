// Reads the dates of dayjs, moment and Luxon from their recorded fields. Each reader also knows which fields to set for
// another time, so that a user can type a new date.
import { isNode } from '../graph/graph';
import { INVALID, isoText, MINUTE, inSameZone, parseIso, wallFields, wallTime, type ZonedTime } from './clock';
import type { FieldValues, Meaning, FieldReader } from './slots';

const DAYJS_FIELDS = ['$y', '$M', '$D', '$H', '$m', '$s', '$ms'];
const LUXON_FIELDS = ['year', 'month', 'day', 'hour', 'minute', 'second', 'millisecond'];
const LUXON_KEYS = /^(ts|_zone|loc|invalid|weekData|localWeekData|c|o|_?wasHole|isLuxonDateTime)$/;

function zipFields(names: string[], values: number[]): FieldValues {
  return Object.fromEntries(names.map((name, index) => [name, values[index]]));
}

function changesForIsoText(changesForTime: (time: number) => FieldValues): Meaning['fieldsFor'] {
  return (text) => {
    const time = parseIso(text);
    return time === undefined ? undefined : changesForTime(time);
  };
}

/** English is the default locale of dayjs and moment, and so is not shown. */
export function unlessEnglish(locale: string | undefined): string | undefined {
  return locale === 'en' ? undefined : locale;
}

/** `$d` is the time. With an `$offset`, `$d` is shifted so that its local fields show the wall clock. */
export function readDayjs(slots: FieldReader): Meaning | undefined {
  const [storedTime] = slots.numbers('$d', 'date') ?? [];
  const fields = DAYJS_FIELDS.map((key) => slots.number(key)).filter((field) => field !== undefined);
  if (storedTime === undefined || fields.length < DAYJS_FIELDS.length || !slots.hasOnly(/^\$/)) return undefined;
  const [wall, offset, zone] = [wallTime(fields), slots.number('$offset'), slots.inside('$x').text('$timezone')];
  const isUtc = slots.get('$u') === true;
  const time = offset === undefined ? storedTime : wall - offset * MINUTE;
  const meaning: Meaning = {
    name: 'dayjs',
    text: isoText({ time, offset: offset ?? 0 }),
    settings: { utc: (isUtc && !zone) || undefined, zone, locale: unlessEnglish(slots.text('$L')) },
    time,
    derived: [wall, slots.number('$W'), storedTime].join(),
  };
  if (meaning.text === INVALID) return meaning;
  // A dayjs in UTC says nothing of the page's own zone.
  const local: ZonedTime = { time, offset: isUtc ? NaN : (wall - storedTime) / MINUTE };
  const shown: ZonedTime = { time, offset: (wall - time) / MINUTE };
  const changesForTime = (wanted: number): FieldValues => {
    const moment =
      zone || (offset === undefined && !isUtc) ? inSameZone(shown, wanted, zone) : { ...shown, time: wanted };
    const wallClock = wanted + moment.offset * MINUTE;
    const changes = { ...zipFields(DAYJS_FIELDS, wallFields(moment)), $W: new Date(wallClock).getUTCDay() };
    if (offset === undefined && !zone) return { ...changes, $d: new Date(wanted) };
    // dayjs would add the machine's own offset to an `$offset` of 0.
    if (moment.offset === 0) return { ...changes, $d: new Date(wanted), $u: true, $offset: undefined };
    const localOffset = inSameZone(local, wanted, undefined).offset;
    const $d = new Date(wallClock - localOffset * MINUTE);
    return { ...changes, $d, $offset: moment.offset, $u: false, $x: { $localOffset: -localOffset } };
  };
  return { ...meaning, fieldsFor: changesForIsoText(changesForTime) };
}

/** With an `_offset`, `_d` is shifted so that its UTC fields show the wall clock. */
export function readMoment(slots: FieldReader): Meaning | undefined {
  const [storedTime] = slots.numbers('_d', 'date') ?? [];
  if (storedTime === undefined || slots.get('_isAMomentObject') !== true || !slots.hasOnly(/^_/)) return undefined;
  const [offset, zone] = [slots.number('_offset') ?? 0, slots.inside('_z').text('name')];
  const time = slots.get('_isValid') === false ? NaN : storedTime - offset * MINUTE;
  const utc = (slots.get('_isUTC') === true && offset === 0 && !zone) || undefined;
  const settings: Meaning['settings'] = { utc, zone, locale: unlessEnglish(slots.inside('_locale').text('_abbr')) };
  const meaning: Meaning = { name: 'moment', text: isoText({ time, offset }), settings, time };
  if (meaning.text === INVALID) return meaning;
  const changesForTime = (wanted: number): FieldValues => {
    const _offset = zone ? inSameZone({ time, offset }, wanted, zone).offset : offset;
    return { _d: new Date(wanted + _offset * MINUTE), ...(zone && { _offset }) };
  };
  return { ...meaning, fieldsFor: changesForIsoText(changesForTime) };
}

export function readDateTime(slots: FieldReader): Meaning | undefined {
  if (slots.get('isLuxonDateTime') !== true || !slots.hasOnly(LUXON_KEYS)) return undefined;
  if (isNode(slots.get('invalid'))) return readInvalid(slots, 'DateTime');
  const [time, offset] = [slots.number('ts'), slots.number('o')];
  if (time === undefined || offset === undefined) return undefined;
  const [zone, isFixed] = [slots.inside('_zone').text('zoneName'), slots.inside('_zone').keys.includes('fixed')];
  const changesForTime = (ts: number): FieldValues => {
    const moment = isFixed ? { time: ts, offset } : inSameZone({ time, offset }, ts, zone);
    const fields = wallFields(moment);
    fields[1]++;
    const caches = slots.keys.filter((key) => key === 'weekData' || key === 'localWeekData').map((key) => [key, null]);
    return { ts, o: moment.offset, c: zipFields(LUXON_FIELDS, fields), ...Object.fromEntries(caches) };
  };
  return {
    name: 'DateTime',
    text: isoText({ time, offset }),
    settings: {
      utc: (isFixed && offset === 0) || undefined,
      zone,
      locale: slots.inside('loc').text('specifiedLocale'),
    },
    time,
    derived: [
      ...LUXON_FIELDS.map((key) => slots.inside('c').number(key)),
      ...['locale', 'numberingSystem', 'outputCalendar'].map((key) => slots.inside('loc').text(key)),
    ].join(),
    fieldsFor: changesForIsoText(changesForTime),
  };
}

/** Reads an invalid Luxon value, which holds the reason why it is invalid. */
export function readInvalid(slots: FieldReader, name: Meaning['name']): Meaning | undefined {
  const reason = slots.inside('invalid').text('reason');
  return reason === undefined ? undefined : { name, text: `Invalid ${name}: ${reason}` };
}

export function readInterval(slots: FieldReader): Meaning | undefined {
  if (slots.get('isLuxonInterval') !== true || !slots.hasOnly(/^(s|e|invalid|isLuxonInterval)$/)) return undefined;
  if (isNode(slots.get('invalid'))) return readInvalid(slots, 'Interval');
  const [start, end] = [readDateTime(slots.inside('s')), readDateTime(slots.inside('e'))];
  if (!start || !end) return undefined;
  return {
    name: 'Interval',
    text: `${start.text}/${end.text}`,
    settings: start.settings,
    derived: JSON.stringify([start.derived, end.derived, end.settings]),
    fieldsFor(text) {
      const [from, to = '', ...rest] = text.split('/');
      const [s, e] = [start.fieldsFor?.(from), end.fieldsFor?.(to)];
      return s && e && rest.length === 0 && Number(s.ts) <= Number(e.ts) ? { s, e } : undefined;
    },
  };
}
