export const MINUTE = 60_000;
export const INVALID = 'Invalid Date';

const ISO_DATE = /^(\d{4}|[+-]\d{6})-\d\d-\d\d(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)?)?$/;

/** A time, and how many minutes the clock that shows it is ahead of UTC. */
export interface Moment {
  time: number;
  offset: number;
}

export function isoText({ time, offset }: Moment): string {
  // Old local times are off by seconds, which the notation has no place for.
  const minutes = Math.round(offset);
  const wall: string | null = new Date(time + minutes * MINUTE).toJSON();
  if (!wall || minutes === 0) return wall ?? INVALID;
  const [hours, rest] = [Math.abs(minutes) / 60, Math.abs(minutes) % 60].map((part) =>
    String(Math.floor(part)).padStart(2, '0'),
  );
  return `${wall.slice(0, -1)}${minutes < 0 ? '-' : '+'}${hours}:${rest}`;
}

export function parseIso(text: string): number | undefined {
  const time = ISO_DATE.test(text) ? Date.parse(text) : NaN;
  return Number.isNaN(time) ? undefined : time;
}

/** What the clock shows: year, month from 0, day, hour, minute, second and millisecond. */
export function wallFields({ time, offset }: Moment): number[] {
  const date = new Date(time + offset * MINUTE);
  return (['FullYear', 'Month', 'Date', 'Hours', 'Minutes', 'Seconds', 'Milliseconds'] as const).map((unit) =>
    date[`getUTC${unit}`](),
  );
}

/** The time at which a clock in UTC shows these fields. */
export function wallTime([year, month, day, hour, minute, second, millisecond = 0]: number[]): number {
  const date = new Date(0);
  // Date.UTC takes the years up to 99 for 1900 and later.
  date.setUTCFullYear(year, month, day);
  return date.setUTCHours(hour, minute, second, millisecond);
}

/** `NaN` for a zone that is not known here. Without a zone, it is this machine's. */
function offsetIn(timeZone: string | undefined, time: number): number {
  try {
    const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT(?:([+-])(\d+):(\d+)(?::(\d+))?)?/.exec(format.format(time)) ?? [];
    return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes) + Number(seconds) / 60);
  } catch {
    return NaN;
  }
}

/** Another time on the clock of `known`. Its offset stays if the zone does not explain it: the page may be in another. */
export function onSameClock(known: Moment, time: number, zone: string | undefined): Moment {
  const isExplained = Number.isNaN(known.offset) || Math.abs(offsetIn(zone, known.time) - known.offset) < 1;
  return { time, offset: isExplained ? offsetIn(zone, time) : known.offset };
}
