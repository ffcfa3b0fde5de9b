import { expect, it } from 'vitest';
import { plotSeries } from './plot';

const plot = (values, width = 40) =>
  plotSeries({ numbers: [...values.keys()], values }, { first: 0, last: values.length - 1, width, height: 13 });

it('draws steps, with a gap where there is no number', () => {
  expect(plot([0, 10n, null, 5])).toEqual({ line: 'M0 11.5H10V1.5H20M30 6.5H40', min: 0, max: 10 });
});

it('draws a constant in the middle, and nothing without a number', () => {
  expect(plot([7]).line).toBe('M0 6.5H40');
  expect(plot(['a', NaN, Infinity])).toBeUndefined();
  expect(plot([-Number.MAX_VALUE, Number.MAX_VALUE]).line).toBe('M0 11.5H20V1.5H40');
});

it('keeps one spike among 100,000 values, in a short line', () => {
  const { line, max } = plot(Array(100_000).fill(0).with(50_001, 9));
  expect([max, line.includes('V1.5'), line.length < 1000]).toEqual([9, true, true]);
});
