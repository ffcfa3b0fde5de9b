// Plants a secret under a secret name in a real store, at a random time and depth, and searches every output for it.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Mask } from '../src/formats/mask/mask';
import { DEFAULT_SECRET_WORDS } from '../src/formats/mask/secret-words';
import { toPlainJson } from '../src/formats/plain-json';
import { readFile } from '../src/formats/read-file';
import { writeRecordings } from '../src/formats/recording-file';
import { DEFAULT_TEST_OPTIONS, generateTest, maskForTests } from '../src/formats/test-file/generate-test';
import { diffEntry } from '../src/model/diff/entry-diff';
import { ABSENT } from '../src/model/graph/graph';
import { childrenOf, toPath } from '../src/model/graph/path';
import { asApp } from './behaviour/fixture';
import { PINIA, VUEX3, VUEX4 } from './pairs';
import { runs, TIMEOUT } from './programs/settings';
import { folderWith, serveStores } from './support/mcp-server';
import { openPage } from './support/page';

const CONTAINERS = ['object', 'array', 'map', 'mapKey', 'set', 'ref', 'instance', 'error', 'property', 'ring'];
const NAMINGS = ['key', 'mapKey', 'symbol', 'sibling', 'siblingRef', 'path', 'pair', 'renamedRow', 'renamedPair'];
const TEXTS = ['query', 'fragment', 'userinfo', 'encoded', 'json', 'jsonRow', 'header', 'urlAsKey'];

const containers = fc.array(fc.constantFrom(...CONTAINERS), { maxLength: 4 });
const plan = fc.record({
  name: fc.constantFrom('password', 'accessToken', 'X-API-KEY', 'Authorization', 'pin', 'client_secret', 'smsCode'),
  // No word of an output has these digits by chance.
  secret: fc.constantFrom('k7-739184-zq', 'p@s "739184"/&é', '739184', 739184),
  naming: fc.constantFrom(...NAMINGS, ...TEXTS),
  above: containers,
  below: containers,
  where: fc.constantFrom('initial', 'written', 'payload', 'result', 'thrown', 'arguments', 'private', 'privateName'),
  /** The entries, in order. An `echo` writes the secret under a harmless name. */
  steps: fc.shuffledSubarray(['plant', 'noise', 'noise', 'echo', 'rename', 'remove'], { minLength: 6 }),
  echoes: fc.boolean(),
});

/** Runs in the page. */
function play({ name, secret, naming, above, below, where, steps, echoes }) {
  class Box {}
  const ref = (value) => (Vue.ref ? Vue.ref(value) : { held: value });
  const containers = {
    object: (inner) => ({ before: 1, inner }),
    array: (inner) => [0, inner, 'a', 'b'],
    map: (inner) => new Map([['inner', inner]]),
    mapKey: (inner) => new Map([[inner, 1]]),
    set: (inner) => new Set([inner]),
    ref: (inner) => ({ inner: ref(inner) }),
    instance: (inner) => Object.assign(new Box(), { inner }),
    error: (inner) => Object.assign(new Error('Refused'), { inner }),
    property: (inner) => Object.assign([1], { inner }),
    ring: (inner) => ((ring) => Object.assign(ring, { ring }))({ inner }),
  };
  const nest = (kinds, inner) => kinds.reduce((value, kind) => containers[kind](value), inner);
  const value = nest(below, secret);
  const encoded = encodeURIComponent(secret);
  // A row is named, and loses its name again, before or after it is planted.
  const [row, pair] = [Vue.reactive?.({ key: '', value }) ?? { key: '', value }, ['', value]];
  const namings = {
    key: () => ({ [name]: value }),
    mapKey: () => new Map([[name, value]]),
    symbol: () => ({ [Symbol(name)]: value }),
    sibling: () => ({ header: name, value }),
    siblingRef: () => ({ name: Vue.ref ? Vue.ref(name) : name, value: ref(value) }),
    path: () => ({ path: ['form', name], newValue: value }),
    pair: () => [[name, value]],
    renamedRow: () => row,
    renamedPair: () => pair,
    query: () => `https://shop.test/a?b=1&${name}=${encoded}&c=2`,
    fragment: () => `/back#${name}=${encoded}`,
    userinfo: () => `wss://ann:${encoded}@shop.test/`,
    encoded: () => `/in?next=${encodeURIComponent(`/a?${name}=${encoded}`)}`,
    json: () => JSON.stringify({ a: [{ [name]: { b: secret } }] }),
    jsonRow: () => JSON.stringify([{ name, value: secret }]),
    header: () => `Accept: */*\n${name}: ${secret}`,
    urlAsKey: () => ({ [`/a?${name}=${encoded}`]: 1 }),
  };
  const planted = nest(above, namings[naming]());
  const isRenamed = naming.startsWith('renamed');
  const initial = { n: 0, town: 'Lisbon', echo: null, draft: isRenamed ? namings[naming]() : null };
  const rename = (state, text) => (naming === 'renamedRow' ? (state.draft.key = text) : state.draft.splice(0, 1, text));
  /** Writes to private state, which only Pinia has. */
  let keep;
  const actions = {
    noise: (state) => void state.n++,
    echo: (state) => void (state.echo = echoes ? [secret, `Sent ${secret}.`, { [secret]: 1 }] : 1),
    rename: (state, text) => void (isRenamed && rename(state, text)),
    remove: (state) => void (state.slot = null),
    plant(state) {
      if (where === 'written' || (where.startsWith('private') && !keep)) state.slot = planted;
      else if (where.startsWith('private')) keep(where === 'private' ? planted : value);
      if (where === 'thrown') throw planted;
      return where === 'result' ? planted : undefined;
    },
  };
  const start = { ...initial, slot: where === 'initial' ? planted : null };
  let call;
  if (globalThis.Vuex) {
    const store = kit.vuex({ state: start, mutations: actions, actions: { fetch: () => planted } });
    kit.install(store);
    call = (type, ...args) =>
      type === 'plant' && where === 'result'
        ? store.dispatch('fetch')
        : store.commit(type, args.length > 1 ? args : args[0]);
  } else {
    kit.install(kit.pinia());
    const bound = Object.entries(actions).map(([type, run]) => [type, (...args) => run(store.$state, ...args)]);
    const store = Pinia.defineStore('s', { state: () => start, actions: Object.fromEntries(bound) })();
    call = (type, ...args) => store[type](...args);
    const getter = where === 'privateName' ? name : 'held';
    const vault = Pinia.defineStore('vault', () => {
      const held = Vue.ref(null);
      keep = (given) => (held.value = given);
      return { [getter]: Vue.computed(() => held.value) };
    })();
    void vault[getter];
  }
  for (const step of steps) {
    if (step === 'rename') [name, 'Accept'].forEach((text) => call(step, text));
    else if (step !== 'plant') call(step);
    else {
      try {
        call(step, ...({ payload: [planted], arguments: ['form', name, value] }[where] ?? []));
      } catch {
        // It is the entry's error.
      }
    }
  }
}

/** "Save as JSON" on each value of each state, payload, result and diff: the file's text and its name. */
function* savedValues(recording) {
  const mask = new Mask(recording, DEFAULT_SECRET_WORDS);
  function* save(origin, entry, path, value, at, above = []) {
    if (value === ABSENT || above.includes(value)) return;
    const masked = mask.valueAt({ origin, entry, path }, value);
    yield `${masked.path}: ${toPlainJson(masked.value, at).text}`;
    for (const [position, child] of childrenOf(value, at).entries()) {
      yield* save(origin, entry, [...path, child.key], child.value, at, [...above, value]);
      if (child.key.mapKey)
        yield* save(origin, entry, [...path, { keyAt: position }], child.key.mapKey, at, [...above, value]);
    }
  }
  for (const entry of recording.log.entries) {
    const { number, payload, outcome } = entry;
    yield* save('state', number, [], recording.stateAt(number), number);
    yield* save('payload', number, [], payload, number - 1);
    if (outcome) yield* save('result', number, [], outcome.value, outcome.at);
    for (const { path, before, after, from, to } of diffEntry(recording, entry)) {
      yield* after === ABSENT
        ? save('state', from, toPath(path), before, from)
        : save('state', to, toPath(path), after, to);
    }
  }
}

function* generatedTests(recording) {
  const masked = maskForTests(recording, DEFAULT_SECRET_WORDS);
  for (const { kind, number } of recording.log.entries) {
    if (kind !== 'mutation' && kind !== 'action') continue;
    const { code, fileName } = generateTest(masked, number, recording.log.last, DEFAULT_TEST_OPTIONS);
    yield `${fileName}: ${code}`;
  }
}

/** All that `storescope mcp` says about each entry, and about a search for the secret. */
async function mcpReplies(recording, folder) {
  const { call } = await serveStores({ recording }, { folder });
  const calls = [['list_stores'], ['list_entries'], ['who_changed', { path: '' }]];
  for (const { number: entry } of recording.log.entries) {
    calls.push(['get_entry', { entry }], ...['state', 'payload', 'result'].map((of) => ['get_state', { entry, of }]));
  }
  expect((await call('list_entries', { filter: '739184' })).text).toMatch(/: 0 of \d+ entries match/);
  return Promise.all(calls.map(async ([tool, args]) => (await call(tool, args)).text));
}

it.for([VUEX3, VUEX4, PINIA])('no output has a planted secret: $name', { timeout: TIMEOUT }, async (pair, { task }) => {
  const [page, folder] = [asApp(openPage(pair), pair), folderWith()];
  await fc.assert(
    fc.asyncProperty(plan, async (given) => {
      await page.restartHook();
      page.run(play, given);
      const { recording } = await page.read();
      const write = (secretWords) => writeRecordings([{ name: 'Store', recording }], { secretWords }).file;
      expect(await write([]).text()).toContain('739184');

      const file = write(DEFAULT_SECRET_WORDS);
      expect(await readFile(file, 'file')).toHaveLength(1);
      const outputs = [await file.text(), ...generatedTests(recording)];
      for (const output of outputs) expect(output).toContain('Lisbon');
      // A time may have any digits.
      outputs[0] = outputs[0].replace(/"time":[\d.]+|"(done|failed)",[\d.]+/g, '');
      outputs.push(...savedValues(recording), ...(await mcpReplies(recording, folder)));
      expect(outputs.find((output) => output.includes('739184'))).toBeUndefined();
    }),
    runs(120, task),
  );
});
