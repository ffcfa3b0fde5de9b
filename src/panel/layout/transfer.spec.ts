import { expect, it } from 'vitest';
import { VUEX4 } from '../../../test/pairs';
import { openPage } from '../../../test/support/page';
import { Mirror } from '../../client/mirror';
import { transferShare } from './transfer';

it('moves on with every slice, also while one list of long strings arrives', () => {
  const page = openPage(VUEX4);
  page.run(() => kit.vuex({ state: { texts: Array(20).fill('x'.repeat(1000)) } }));
  for (let slices = 0; slices < 30; slices++) page.sendSlice(1000);
  const mirror = new Mirror(() => {});
  const shares = page.sent.map((text) => {
    const [{ recording, status }] = mirror.receive(text);
    return transferShare({ recording, live: { status }, first: 0, last: 0 });
  });
  expect(shares.pop()).toBeUndefined();
  expect(new Set(shares).size).toBeGreaterThan(15);
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect([shares[0] < 0.4, shares.at(-1) > 0.9]).toEqual([true, true]);
});
