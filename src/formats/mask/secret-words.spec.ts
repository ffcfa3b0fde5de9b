import fc from 'fast-check';
import { expect, it } from 'vitest';
import { mayHaveOneOf, wordsOf } from './secret-words';

it('never rules out a name that has one of the words', () => {
  const name = fc.string({ unit: fc.constantFrom(...'aAbB1_- .$\néİΣ密'), maxLength: 12 });
  fc.assert(
    fc.property(name, fc.nat(3), (text, from) => {
      const words = wordsOf(text);
      const inside = words.join('').slice(from, from + 3);
      expect(mayHaveOneOf([inside])(text)).toBe(true);
      expect(mayHaveOneOf([words.at(-1) ?? ''], { atEnd: true })(text)).toBe(true);
    }),
    { seed: 1, numRuns: 1000 },
  );
  expect(mayHaveOneOf(['token'])('user_1')).toBe(false);
});
