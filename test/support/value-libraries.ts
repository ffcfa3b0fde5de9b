import { resolve } from 'node:path';
import type { Pair } from '../pairs';

/** Global builds of the date and decimal libraries. The minified ones have lost their class names. */
export const VALUE_LIBRARIES = [
  'dayjs/dayjs.min.js',
  'moment/min/moment.min.js',
  'moment/locale/fr.js',
  'luxon/build/global/luxon.min.js',
  'decimal.js/decimal.js',
  'big.js/big.js',
  'bignumber.js/dist/bignumber.js',
].map((file) => resolve('node_modules', file));

export function withValueLibraries(pair: Pair): Pair {
  const files = Object.entries(pair.files).map(([build, own]) => [build, [...own, ...VALUE_LIBRARIES]]);
  return { ...pair, files: Object.fromEntries(files) };
}
