import type { Value } from '../model/graph/graph';

export interface Series {
  /** Entry numbers, ascending. Each value holds until the next one. */
  numbers: readonly number[];
  values: readonly Value[];
}

export interface PlotArea {
  first: number;
  last: number;
  width: number;
  height: number;
}

export interface Plot {
  /** An SVG path. */
  line: string;
  min: number;
  max: number;
}

/** Keeps the stroke inside the picture. */
const MARGIN = 1.5;

export function toNumber(value: Value): number | undefined {
  const number = typeof value === 'bigint' ? Number(value) : value;
  return typeof number === 'number' && Number.isFinite(number) ? number : undefined;
}

/** The last entry gets a step of its own, so that the newest value has a width. */
export function xOfEntry(entry: number, { first, last, width }: PlotArea): number {
  return Math.round(((entry - first) / (last + 1 - first)) * width);
}

/** A step line, broken where the value is no number. Values that share a pixel keep their extremes, so no spike is lost. */
export function plotSeries({ numbers, values }: Series, area: PlotArea): Plot | undefined {
  const columns: { x: number; low: number; high: number; end: number | undefined }[] = [];
  values.forEach((value, index) => {
    const [x, number] = [xOfEntry(numbers[index], area), toNumber(value)];
    if (columns.at(-1)?.x !== x) columns.push({ x, low: Infinity, high: -Infinity, end: undefined });
    const column = columns[columns.length - 1];
    column.end = number;
    if (number === undefined) return;
    column.low = Math.min(column.low, number);
    column.high = Math.max(column.high, number);
  });
  const min = Math.min(...columns.map(({ low }) => low));
  const max = Math.max(...columns.map(({ high }) => high));
  if (min > max) return undefined;

  // Halved, because the distance between two finite numbers can be infinite.
  const share = (number: number): number => (max === min ? 0.5 : (max / 2 - number / 2) / (max / 2 - min / 2));
  const y = (number: number): number => Number((MARGIN + share(number) * (area.height - 2 * MARGIN)).toFixed(1));
  const parts = columns.map(({ x, low, high, end }, index) => {
    if (low > high) return '';
    const start = columns[index - 1]?.end === undefined ? `M${x} ${y(low)}` : `V${y(low)}`;
    const spike = high > low ? `V${y(high)}${end === undefined ? '' : `V${y(end)}`}` : '';
    return start + spike + (end === undefined ? '' : `H${columns[index + 1]?.x ?? area.width}`);
  });
  return { line: parts.join(''), min, max };
}
