import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decodeEnvelope, encodeEnvelope, randomName } from './envelope';

it('carries any text unchanged, even one that looks like a header', () => {
  const texts = fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('', ' ', 'ack x 1 ', '\ud83d'));
  fc.assert(
    fc.property(texts, fc.maxSafeNat(), (text, count) => {
      const session = randomName();
      expect(decodeEnvelope(encodeEnvelope('last', session, count, text))).toEqual({
        kind: 'last',
        session,
        count,
        text,
      });
    }),
    { seed: 1 },
  );
});

it.each([
  undefined,
  { kind: 'last' },
  '',
  'last s 1',
  'constructor s 1 ',
  'last s -1 ',
  'last s 1.5 ',
  'last s 01 ',
  'last s 1e3 ',
  'last s  ',
  'last s NaN ',
  `last ${'s'.repeat(100)} 1 `,
])('refuses %j', (raw) => expect(decodeEnvelope(raw)).toBeUndefined());

it("leaves the app's last regular expression match alone", () => {
  /(app)/.exec('app');
  decodeEnvelope('last s 1 text');
  expect(RegExp.$1).toBe('app');
});
