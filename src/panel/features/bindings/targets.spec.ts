import { expect, it } from 'vitest';
import { fromData } from '../../../model/graph/from-data';
import { traitsOf } from '../../../model/libraries';
import { targetsOf } from './targets';

const store = {
  state: fromData({ rows: [{ id: 1 }], shop: { form: { user: { town: 'Graz' }, extra: {} } } }),
  at: 0,
  modules: [
    { path: ['shop', 'form', 'extra'], namespace: 'form/' },
    { path: ['shop', 'form'], namespace: 'form/' },
  ],
  getters: [
    { name: 'form/getField', owner: ['shop', 'form'] },
    { name: 'shop/total', owner: ['shop'] },
  ],
};
const texts = (library, ...reads) =>
  targetsOf(
    reads.map((read) => read.split(' ')),
    { ...store, readsStartAt: traitsOf(library).bindings.readsStartAt },
  ).map(({ text }) => text);

it.each([
  [['state', 'getters', 'state rows', 'state rows 0', 'state rows 0 id'], ['rows[0].id']],
  [['state rows filter', 'state rows length'], ['rows']],
  [['state shop typo'], ['shop.typo']],
  [['state', 'getters', 'namespaces form/ context state user town'], ['shop.form.user.town']],
  [['state', 'getters', 'namespaces form/ context getters valid'], ['form/valid']],
  [['state', 'getters', 'namespaces gone/'], []],
  [['getters form/getField user.town'], ['shop.form.user.town']],
  [['getters byName Graz', 'commit add'], ['byName']],
  [['state', 'getters'], ['The whole state']],
])('reads %j of a Vuex store as %j', (reads, targets) => expect(texts('vuex', ...reads)).toEqual(targets));

it("tells a Pinia store's state from its getters and actions", () => {
  expect(texts('pinia', 'shop form', 'shop total', 'shop save')).toEqual(['shop.form', 'shop/total']);
});
