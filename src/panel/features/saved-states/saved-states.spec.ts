import { expect, it } from 'vitest';
import { decodeSnapshot } from '../../../model/wire/decoder';
import { encodeSnapshot } from '../../../model/wire/encoder';
import { fromData } from '../../../model/graph/from-data';
import { materialize } from '../../../model/graph/materialize';
import sample from './samples/saved-states-v1.json';
import { SavedStates } from './saved-states';

function shelfWith(data = {}) {
  const records = new Map(Object.entries(data));
  const shelf = {
    keys: async () => [...records.keys()],
    get: async (key) => records.get(key),
    getMany: async (keys) => keys.map((key) => records.get(key)),
    setMany: async (pairs) => pairs.forEach(([key, value]) => records.set(key, value)),
    delMany: async (keys) => keys.forEach((key) => records.delete(key)),
  };
  return { records, shelf, saved: new SavedStates(shelf) };
}

const which = { origin: 'http://localhost', library: 'vuex', name: 'One' };
const state = (data) => encodeSnapshot(fromData(data));
const readFirst = async (saved) => materialize(decodeSnapshot(await saved.read((await saved.list())[0])));

it('reads version 1', async () => {
  expect(await readFirst(shelfWith(sample).saved)).toEqual({ items: new Set(['tea']), total: 12n });
});

it('keeps one state for each name, and deletes all of it', async () => {
  const { saved, records } = shelfWith();
  await saved.save(which, state({ n: 1 }));
  await saved.save(which, state({ n: 2 }));
  expect(await readFirst(saved)).toEqual({ n: 2 });
  await saved.delete([which]);
  expect(records.size).toBe(0);
});

it('refuses a newer or damaged state', async () => {
  const { saved, records } = shelfWith(sample);
  const [about] = await saved.list();
  await expect(saved.read({ ...about, version: 2 })).rejects.toThrow('newer version');
  records.set(Object.keys(sample)[1], '{"value":[0],"updates":[]}');
  await expect(saved.read(about)).rejects.toThrow('damaged');
});

it('names a full disk', async () => {
  const { saved, shelf } = shelfWith();
  shelf.setMany = () => Promise.reject(new DOMException('', 'QuotaExceededError'));
  await expect(saved.save(which, state({}))).rejects.toThrow('"One" was not saved: the disk is full');
});
