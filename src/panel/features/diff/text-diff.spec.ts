import fc from 'fast-check';
import { expect, it } from 'vitest';
import { abridge, diffText } from './text-diff';

const drawn = (segments) => segments.map(({ text, changed }) => (changed ? `[${text}]` : text)).join('');

it('marks each word that differs', () => {
  expect(diffText('The quick brown fox is a lazy one', 'The slow brown fox is a sleepy one').map(drawn)).toEqual([
    'The [quick] brown fox is a [lazy] one',
    'The [slow] brown fox is a [sleepy] one',
  ]);
});

it('marks only the letter that was typed', () => {
  expect(diffText('A note that is being type', 'A note that is being typed').map(drawn)[1]).toBe(
    'A note that is being type[d]',
  );
});

it('shows one change in five million characters with a little around it', () => {
  const half = 'ab '.repeat(850_000);
  const sides = diffText(`${half}old\n${half}`, `${half}new\n${half}`);
  expect(sides.map((side) => drawn(abridge(side, 4)))).toEqual(['… ab [old]\\nab …', '… ab [new]\\nab …']);
});

it('loses no character and splits no surrogate pair', () => {
  const text = fc.string({
    unit: fc.constantFrom('a', 'b', ' ', '\n', '😀', '😁', '𐐀', '😀'),
    minLength: 24,
    maxLength: 80,
  });
  const property = fc.property(text, text, (before, after) => {
    const sides = diffText(before, after);
    expect(sides.map((side) => side.map((segment) => segment.text).join(''))).toEqual([before, after]);
    expect(sides.map((side) => drawn(abridge(side, 3))).join('')).not.toContain('\\ud');
  });
  fc.assert(property, { seed: 1 });
});
