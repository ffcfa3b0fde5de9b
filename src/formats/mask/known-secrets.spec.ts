import fc from 'fast-check';
import { expect, it } from 'vitest';
import { KnownSecrets, MIN_INSIDE, type Span } from './known-secrets';

it('finds the longest secret at each position, as a plain search does', () => {
  // "a" and "q" differ only in bits that the hashes may drop.
  const text = (maxLength: number): fc.Arbitrary<string> => fc.string({ unit: fc.constantFrom('a', 'q'), maxLength });
  fc.assert(
    fc.property(fc.array(text(8)), fc.array(text(10)), (secrets, parts) => {
      const known = new KnownSecrets();
      for (const secret of secrets) known.add(secret);
      const whole = parts.join('');
      const expected = [...whole].flatMap((_, start): Span[] => {
        const longest = Math.max(
          ...secrets.filter((each) => whole.startsWith(each, start)).map(({ length }) => length),
        );
        return longest >= MIN_INSIDE ? [[start, start + longest]] : [];
      });
      expect(known.spansIn(whole)).toEqual(expected);
    }),
    { seed: 1, numRuns: 300 },
  );
});
