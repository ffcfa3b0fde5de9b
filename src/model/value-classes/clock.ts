// Conversions between a time, in milliseconds since 1970, and the "wall clock": the date and time shown in some zone.
export const MINUTE = 60_000;
export const INVALID = 'Invalid Date';

const ISO_DATE = /^(\d{4}|[+-]\d{6})-\d\d-\d\d(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)?)?$/;

/** A time, and how many minutes the clock that shows it is ahead of UTC. */
export interface ZonedTime {
  time: number;
  offset: number;
}

export function isoText({ time, offset }: ZonedTime): string {
  // Historical offsets can include seconds, which ISO 8601 cannot express.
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
export function wallFields({ time, offset }: ZonedTime): number[] {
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

/** A zone's offset from UTC at `time`, in minutes, or `NaN` for an unknown zone. The default is this machine's zone. */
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

/**
 * Gives `time` the offset that `zone` has at that time. If `zone` does not give the offset of `known`, the page was in
 * a different zone, and the offset of `known` is kept.
 */
export function inSameZone(known: ZonedTime, time: number, zone: string | undefined): ZonedTime {
  const isInZone = Number.isNaN(known.offset) || Math.abs(offsetIn(zone, known.time) - known.offset) < 1;
  return { time, offset: isInZone ? offsetIn(zone, time) : known.offset };
}
