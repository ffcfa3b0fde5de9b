import fc from 'fast-check';
import { expect, it } from 'vitest';
import { scriptRecording } from '../../test/scripted-recording';
import { filterEntries, parseFilter } from '../model/filter/filter';
import { SlowPatternError } from '../model/filter/patterns';
import { filterInTime } from './filter-in-time';

function storeOf(payloads) {
  const store = scriptRecording({});
  payloads.forEach((payload, index) => store.write(index % 2 ? 'ab/add' : 'ba', undefined, { payload }));
  return store;
}

it('gives what the regular expressions give without a limit', () => {
  const rows = Array.from({ length: 3000 }, (_, id) => ({ id, name: `b${id}` }));
  const stores = [storeOf(['aab', { a: 'AB\nb' }, [...rows, 'abba'], undefined]), storeOf([`${'b'.repeat(3000)}a`, 7])];
  const piece = fc.constantFrom(...'ab^$', 'a+', 'b{2}', '(a|b)\\1', '(?<=a)', '(?!b)', '\\p{Lu}', '\\d+', '.');
  const term = fc
    .tuple(fc.constantFrom('', '-'), fc.array(piece, { minLength: 1, maxLength: 4 }), fc.constantFrom(...'umsvg', ''))
    .map(([minus, pieces, flags]) => `${minus}/${pieces.join('')}/${flags}`);
  const numbers = (entries) => entries.map(({ number }) => number);
  const agrees = (terms) => {
    const filter = parseFilter(terms.join(' '));
    expect(filterInTime(stores, filter).map(numbers)).toEqual(
      stores.map(({ recording }) => numbers(filterEntries(recording, filter))),
    );
  };
  fc.assert(fc.property(fc.array(fc.oneof(term, fc.constant('add')), { maxLength: 3 }), agrees), { seed: 1 });
});

it('refuses a pattern that is slow for the length of a text, unless another term leaves that text out', () => {
  const stores = [storeOf(['a'.repeat(1_000_000), 'a!'])];
  expect(() => filterInTime(stores, parseFilter('/.*.*!/'))).toThrow(SlowPatternError);
  expect(filterInTime(stores, parseFilter('/.*.*!/ type:ab/add'))).toMatchObject([[{ number: 2 }]]);
});

it('refuses a pattern that the engine gives up on', () => {
  const stores = [storeOf(['ab'.repeat(10_000_000)])];
  expect(() => filterInTime(stores, parseFilter('/^(?:(a)|(b))*!/'))).toThrow(SlowPatternError);
});
