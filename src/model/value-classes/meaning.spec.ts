import Big from 'big.js';
import BigNumber from 'bignumber.js';
import dayjs from 'dayjs';
import duration from 'dayjs/plugin/duration.js';
import timezone from 'dayjs/plugin/timezone.js';
import utc from 'dayjs/plugin/utc.js';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { DateTime, Duration, Interval } from 'luxon';
import moment from 'moment';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { fromData } from '../graph/from-data';
import { GraphNode } from '../graph/graph';
import { materialize } from '../graph/materialize';
import { print } from '../literal/print';
import { meaningOf } from './meaning';
import { instanceLike } from './retype';

for (const plugin of [utc, timezone, duration]) dayjs.extend(plugin);

const SEEDED = { seed: 12, numRuns: 200 };
const MAKER = {
  node: (kind, label, values, keys) => new GraphNode(0, kind, label, keys, values),
  share: (node) => node,
};

/** As in a minified build, where every class may have the same name. */
const record = (value) =>
  fromData(value, (data) =>
    /^(Object|Array|Date|RegExp)$/.test(Object.getPrototypeOf(data).constructor.name) ? undefined : 't',
  );

/** The sample, with the slots that `retype` changes. */
function retyped(sample, text) {
  const node = record(sample);
  const made = instanceLike(node, 0, text, MAKER);
  const changed = made.keys.flatMap((key, at) =>
    made.values[at] === node.values[node.keys.indexOf(key)] ? [] : [[key, materialize(made.values[at])]],
  );
  const kept = made.keys.map((key) => [key, sample[key]]);
  return Object.assign(Object.create(Object.getPrototypeOf(sample)), Object.fromEntries([...kept, ...changed]));
}

describe('decimals', () => {
  const numbers = fc
    .tuple(fc.bigInt(-(10n ** 40n), 10n ** 40n), fc.integer({ min: -60, max: 30 }))
    .map((parts) => parts.join('e'));

  it.each([Decimal, Big, BigNumber])('are spelled and read as their library does it: %#', (Class) => {
    const examples = ['0', '100', '1e-7', '0.000001', '1e21', ...(Class === Big ? [] : ['NaN', '-Infinity'])];
    const check = (text) => {
      const value = new Class(text);
      expect(meaningOf(record(value), 0).text).toBe(value.toString());
      expect({ ...retyped(new Class(1), text) }).toEqual({ ...value });
    };
    fc.assert(fc.property(numbers, check), { ...SEEDED, examples: examples.map((text) => [text]) });
  });
});

describe.each(['UTC', 'America/Los_Angeles'])('dates on a machine in %s', (zone) => {
  beforeAll(() => void vi.stubEnv('TZ', zone));
  afterAll(() => void vi.unstubAllEnvs());
  const times = fc.integer({ min: 5e11, max: 2e12 });
  const makers = {
    dayjs: (time) => dayjs(time),
    'dayjs in UTC': (time) => dayjs.utc(time),
    'dayjs with an offset': (time) => dayjs(time).utcOffset(-210),
    'dayjs in a zone': (time) => dayjs(time).tz('Europe/London'),
    moment: (time) => moment(time),
    'moment with an offset': (time) => moment(time).utcOffset(345),
    Luxon: (time) => DateTime.fromMillis(time),
    'Luxon with an offset': (time) => DateTime.fromMillis(time, { zone: 'UTC-3' }),
    'Luxon in a zone': (time) => DateTime.fromMillis(time, { zone: 'America/New_York' }),
  };
  const shown = (date) => [+date, date.toISO?.() ?? date.format('YYYY-MM-DD ddd HH:mm:ss.SSS Z')];

  it.each(Object.entries(makers))('are spelled and read as their library does it: %s', (_, make) => {
    const check = (time, other) => {
      const { text } = meaningOf(record(make(time)), 0);
      expect(Date.parse(text)).toBe(time);
      expect(shown(retyped(make(other), text))).toEqual(shown(make(time)));
    };
    fc.assert(fc.property(times, times, check), { ...SEEDED, numRuns: 40 });
  });
});

it.each([
  [dayjs(NaN), 'dayjs("Invalid Date")'],
  [moment.invalid(), 'moment("Invalid Date", {utc: true})'],
  [DateTime.invalid('too late'), 'DateTime("Invalid DateTime: too late")'],
  [Interval.invalid('backwards'), 'Interval("Invalid Interval: backwards")'],
  [moment(0).utcOffset(-90), 'moment("1969-12-31T22:30:00.000-01:30")'],
  [dayjs.utc(0), 'dayjs("1970-01-01T00:00:00.000Z", {utc: true})'],
  [Duration.fromObject({ quarters: 1, weeks: 2, milliseconds: 1500 }), 'Duration("P3M2WT1.5S")'],
  [Duration.fromMillis(0), 'Duration("PT0S")'],
  [moment.duration({ days: 45, minutes: -90 }), 'moment.duration("P45DT-1H-30M")'],
  [dayjs.duration(61_000), 'dayjs.duration("PT1M1S")'],
  [new Decimal('-0'), 'Decimal("-0")'],
])('prints %#', (value, text) => {
  expect(print(record(value), 0)).toBe(text);
});

it('gives no meaning to slots that no such value has, as a forged or masked file may hold', () => {
  const odd = [undefined, null, 'x', 1.5, -1, 1e300, NaN, [], [1e20], {}, new GraphNode(0, 'masked', '')];
  for (const value of [
    dayjs(0),
    moment(0),
    DateTime.fromMillis(0),
    Duration.fromMillis(1),
    new Decimal(12),
    new Big(12),
  ]) {
    for (const key of Object.keys(value)) {
      for (const slot of odd) {
        const forged = Object.assign(Object.create(Object.getPrototypeOf(value)), value, { [key]: slot });
        expect(print(record(forged), 0, { limit: 500 })).toEqual(expect.any(String));
      }
    }
  }
  expect(meaningOf(record(Object.assign(new Decimal(12), { e: 0 })), 0)).toBeUndefined();
});
