import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ROW_HEIGHT, rowAfterKey, rowWindow, scrollToShow } from './row-window';

it('renders a screenful, and any row that it was asked to show, in lists of up to five million', () => {
  const sizes = fc.tuple(
    fc.integer({ min: 1, max: 5_000_000 }),
    fc.integer({ min: 60, max: 2000 }),
    fc.nat(),
    fc.nat(),
  );
  const property = fc.property(sizes, ([count, viewport, row, from]) => {
    const index = row % count;
    const limit = Math.max(0, rowWindow(count, 0, viewport).height - viewport);
    const top = scrollToShow(index, count, from % (limit + 1), viewport);
    const { start, end, offset, height } = rowWindow(count, top, viewport);
    const y = offset + (index - start) * ROW_HEIGHT - top;
    expect(index >= start && index < end).toBe(true);
    expect(y > -ROW_HEIGHT && y < viewport).toBe(true);
    expect(end - start).toBeLessThan(viewport / ROW_HEIGHT + 20);
    expect(height).toBeLessThan(17_000_000);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

it('keeps the keyboard inside the list', () => {
  const keys = ['ArrowUp', 'ArrowDown', 'PageDown', 'End', 'constructor'];
  expect(keys.map((key) => rowAfterKey(key, 0, 5, 10))).toEqual([0, 1, 4, 4, undefined]);
});
