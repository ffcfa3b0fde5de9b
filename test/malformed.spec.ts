import fc from 'fast-check';
import { expect, it } from 'vitest';
import { FormatError } from '../src/model/wire/decoder';
import { diffEntry, diffStates, glanceAtEntry } from '../src/model/diff/entry-diff';
import { filterEntries, parseFilter } from '../src/model/filter/filter';
import { NODE_KINDS } from '../src/model/graph/graph';
import { materialize } from '../src/model/graph/materialize';
import { childrenOf, toPath, valueAt } from '../src/model/graph/path';
import { preview, printKey, printPath } from '../src/model/literal/print';
import { Mirror } from '../src/client/mirror';
import { VUEX4 } from './pairs';
import { runs, TIMEOUT } from './programs/settings';
import { openPage } from './support/page';

/** What a real hook sends for a history with every kind of node and of update. */
async function realMessages() {
  const page = openPage(VUEX4);
  page.run(() => {
    const shared = { id: 1, [Symbol('s')]: 2n };
    const list = Object.assign([shared, NaN, [-0]], { named: 1 });
    const state = { list, shared, map: new Map([[shared, new Set([1])]]), date: new Date(0), ref: Vue.ref(/a/) };
    const mutations = { run: (state, write) => write(state) };
    kit.vuex({ state, mutations, actions: { go: async ({ commit }, write) => commit('run', await write) } });
  });
  const writes = [
    (state) => (state.shared.self = state.shared),
    (state) => state.list.reverse().push({ id: 2 }),
    (state) => (state.map.set('key', new Error('e')), state.date.setTime(1), delete state.ref),
    (state) => (state.list = state.list.map((item) => ({ ...item }))),
  ];
  for (const write of writes) {
    await page.read();
    await page.context.store.dispatch('go', page.run(`() => ${write}`));
  }
  await page.command('jump', { entry: 2 });
  await page.command('continueFromHere');
  await page.command('startFrom', { entry: 1 });
  return page.sent.flatMap((text) => JSON.parse(text));
}

const MESSAGES = await realMessages();

/** Every place in some JSON, as the holder and the key. */
function placesIn(data, places = []) {
  for (const key of typeof data === 'object' && data ? Object.keys(data) : []) {
    places.push([data, key]);
    placesIn(data[key], places);
  }
  return places;
}

const small = fc.nat(25);
const forged = fc.oneof(
  { weight: 6, arbitrary: small },
  { weight: 4, arbitrary: fc.tuple(small) },
  {
    weight: 3,
    arbitrary: fc.constantFrom(...NODE_KINDS, 'pending', 'base', 'travel', 'action', 'length', '__proto__'),
  },
  { weight: 2, arbitrary: fc.constantFrom(-1, 0.5, 2 ** 32, 2 ** 53 - 1, 1e308, [-2], [-7], ['1n'], [], [[1]], null) },
  { weight: 1, arbitrary: fc.jsonValue({ maxDepth: 2 }) },
);
const place = fc.noBias(fc.nat());
const damage = fc.tuple(fc.constantFrom('forge', 'forge', 'forge', 'drop', 'repeat', 'copy'), place, place, forged);

function damaged(damages) {
  const messages = structuredClone(MESSAGES);
  const places = placesIn(messages);
  for (const [kind, at, other, value] of damages) {
    const [[holder, key], [source, sourceKey]] = [at, other].map((pick) => places[pick % places.length]);
    if (kind === 'forge') holder[key] = structuredClone(value);
    else if (kind === 'copy') holder[key] = structuredClone(source[sourceKey]);
    else if (!Array.isArray(holder)) delete holder[key];
    else holder.splice(key, 1, ...(kind === 'repeat' ? [holder[key], structuredClone(holder[key])] : []));
  }
  return messages.map((message) => JSON.stringify([message]));
}

/** Reads a recording in all the ways that the panel does. */
function readAll(recording) {
  const { log, root } = recording;
  for (const entry of log.entries) {
    const { number, payload, outcome } = entry;
    for (const { path, before, after, from, to } of [
      ...diffEntry(recording, entry),
      ...glanceAtEntry(recording, entry),
    ]) {
      valueAt(root, toPath(path), to);
      expect(printPath(toPath(path), to) + preview(before, from) + preview(after, to)).toBeTypeOf('string');
    }
    for (const value of [root, payload, outcome?.value]) {
      preview(value, number, 2000);
      for (const child of childrenOf(value, number))
        for (const { key } of childrenOf(child.value, number)) printKey(key, number);
    }
    log.step(number, 1, log.last);
    log.step(number, -1, log.last);
  }
  diffStates(recording, log.first, log.last);
  materialize(root, log.last);
  filterEntries(recording, parseFilter('path:list[id=1].self'));
  filterEntries(recording, parseFilter('shared'));
}

/** Goes on after a refused message, which a client would not, and returns how many were refused. */
function receiveAll(texts) {
  const mirror = new Mirror(() => {});
  const refused = texts.filter((text) => {
    try {
      mirror.receive(text);
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      return true;
    }
  });
  for (const { recording } of mirror.stores.values()) readAll(recording);
  return refused.length;
}

it("takes a real hook's messages", () => {
  const types = MESSAGES.map(({ type, update }) => update?.type ?? type);
  expect(types).toEqual(expect.arrayContaining(['store', 'entries', 'packed', 'extras', 'status', 'fold', 'sweep']));
  expect(receiveAll(damaged([]))).toBe(0);
});

it('refuses damaged messages, or makes of them something that can be read', { timeout: TIMEOUT }, ({ task }) => {
  const property = fc.property(
    fc.array(damage, { minLength: 1, maxLength: 5 }),
    (damages) => void receiveAll(damaged(damages)),
  );
  fc.assert(property, runs(600, task));
});

it('refuses any other text', { timeout: TIMEOUT }, ({ task }) => {
  const text = fc.oneof(fc.string({ unit: 'binary' }), fc.json());
  fc.assert(
    fc.property(text, (text) => text.trim() === '[]' || receiveAll([text]) === 1),
    runs(300, task),
  );
  expect(receiveAll(['['.repeat(200_000) + ']'.repeat(200_000)])).toBe(1);
});

it('answers malformed commands with an error, and leaves the app as it is', { timeout: TIMEOUT }, async ({ task }) => {
  const page = openPage(VUEX4);
  page.run(() => kit.vuex({ state: { n: 0 }, mutations: { add: (state) => state.n++ } }).commit('add'));
  const store = await page.read();
  const name = fc.constantFrom('jump', 'startFrom', 'configure', 'constructor', '__proto__', '');
  const value = fc.oneof(fc.constantFrom(-1, 0.5, 2, '0', '1', null, true, [0], 'length'), fc.object({ maxDepth: 1 }));
  const property = fc.asyncProperty(name, value, async (name, value) => {
    await expect(store.command(name, { entry: value, limits: value })).rejects.toThrow();
  });
  await fc.assert(property, runs(100, task));
  const after = await page.read();
  expect([after.labels, after.status, page.context.store.state.n]).toEqual([store.labels, store.status, 1]);
});

it('reads an object to which a change has added a value without a key', () => {
  const entries = [
    { number: 0, kind: 'base', label: '', time: 0 },
    { number: 1, kind: 'mutation', label: '', time: 0, changes: [[2, 0, 0, [], [1], [], []]] },
  ];
  const shapes = [
    ['ref', '', []],
    ['object', '', ['a']],
  ];
  const updates = [
    { type: 'entries', entries: entries.slice(0, 1), stacks: [] },
    {
      type: 'nodes',
      shapes,
      nodes: [
        [1, 0, [2]],
        [2, 1, 0],
      ],
    },
    { type: 'entries', entries: entries.slice(1), stacks: [] },
  ];
  const messages = [{ ...MESSAGES[0], root: 1 }, ...updates.map((update) => ({ type: 'update', store: 0, update }))];
  expect(receiveAll([JSON.stringify(messages)])).toBe(0);
});
