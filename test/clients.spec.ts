// Several clients of one page, on the hook that ships.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { materialize } from '../src/model/graph/materialize';
import { print } from '../src/model/literal/print';
import { encodePath } from '../src/protocol/inspect-commands';
import { DEFAULT_LIMITS, MAX_CLIENTS } from '../src/protocol/messages';
import { CONGESTED_ABOVE } from '../src/transport/channel';
import { encodeEnvelope } from '../src/transport/envelope';
import { PINIA, VUEX3, VUEX4 } from './pairs';
import { runs, TIMEOUT } from './programs/settings';
import { openPage } from './support/page';

/** Runs in the page. `write(name, argument)` is one entry. Rows leave the state and come back, as sweeps must allow. */
function startApp() {
  const initial = { n: 0, rows: [{ id: 0, tags: [] }], text: '' };
  const removed = [];
  const writes = {
    add: (state) => state.n++,
    push: (state) => state.rows.push({ id: ++state.n, tags: [{ n: state.n }] }),
    tag: (state, pick) => state.rows[pick % state.rows.length]?.tags.push({ pick }),
    remove: (state, pick) => removed.push(...state.rows.splice(pick % state.rows.length, 1)),
    restore: (state, pick) => removed.length > 0 && state.rows.push(removed[pick % removed.length]),
    fill: (state, length) => (state.text = String(state.n++).padEnd(length, 'x')),
  };
  globalThis.runs = { double: 0, size: 0 };
  const getters = {
    double: (state) => (globalThis.runs.double++, 2 * state.n),
    size: (state) => (globalThis.runs.size++, state.rows.length),
  };
  const run = (state, [name, argument]) => void writes[name](state, argument);
  if (globalThis.Vuex) {
    const store = kit.vuex({ modules: { app: { namespaced: true, state: initial, getters, mutations: { run } } } });
    kit.install(store);
    globalThis.write = (...call) => store.commit('app/run', call);
    globalThis.liveState = () => JSON.stringify(store.state);
  } else {
    const pinia = kit.pinia();
    kit.install(pinia);
    const actions = {
      run(call) {
        run(this, call);
      },
    };
    const store = Pinia.defineStore('app', { state: () => initial, getters, actions })();
    globalThis.write = (...call) => store.run(call);
    globalThis.liveState = () => JSON.stringify(pinia.state.value);
  }
}

function start(pair = VUEX4) {
  const page = openPage(pair, { build: 'production', connected: false });
  page.run(startApp);
  return page;
}

/** Runs the hook's timers until a client has everything, without a command that would make the hook send. */
async function quiet(page) {
  await new Promise(setImmediate);
  page.runTimers(8);
}

/** Makes a stalled client's link congested. */
function congest(page) {
  page.context.write('fill', CONGESTED_ABOVE);
  page.runTimers(3);
}

const lastEntry = (client) => client.store().recording.log.last;

function describeHistory(client) {
  const { recording, status, modules } = client.store();
  const entries = recording.log.entries.map(({ number, kind, label, payload }) => [
    number,
    kind,
    label,
    print(payload, number),
    print(recording.stateAt(number), number).replace(/x{9,}/, (text) => `x × ${text.length}`),
  ]);
  return { entries, status, modules, pending: recording.pendingNodes };
}

describe.each([VUEX3, VUEX4, PINIA])('two clients on $name', (pair) => {
  async function twoClients() {
    const page = start(pair);
    const first = page.join();
    for (const name of ['push', 'add']) page.context.write(name);
    await quiet(page);
    const second = page.join();
    await quiet(page);
    return { page, first, second, write: page.context.write };
  }

  it("each get the whole history, and see the other's jump, edit, pause and clear", async () => {
    const { page, first, second } = await twoClients();
    const present = lastEntry(first);
    const after = async (actor, name, args) => {
      await actor.command(name, args);
      await quiet(page);
      expect(describeHistory(second)).toEqual(describeHistory(first));
      return first.store();
    };
    expect((await after(second, 'jump', { entry: present - 1 })).status).toMatchObject({ at: present - 1 });
    expect((await after(first, 'backToPresent')).status).toMatchObject({ at: present, visiting: false });
    const node = first.store().recording.stateAt(present).id;
    const writes = [{ op: 'set', node, key: { value: 'k', updates: [] }, value: { value: 1, updates: [] } }];
    expect((await after(second, 'edit', { label: 'k', writes })).recording.log.entries.at(-1).kind).toBe('edit');
    expect((await after(second, 'pause', { paused: true })).status.paused).toBe(true);
    const { recording } = first.store();
    expect((await after(second, 'clear')).recording.log.entries).toHaveLength(1);
    expect(first.store().recording, 'the state is not sent again').toBe(recording);
  });

  it('get only their own replies, and one leaves without disturbing the other', async () => {
    const { page, first, second, write } = await twoClients();
    await second.command('listGetters');
    second.leave();
    const [{ recording }, last, heard] = [first.store(), lastEntry(first), second.texts.length];
    write('add');
    await quiet(page);
    expect([lastEntry(first), first.store().recording === recording]).toEqual([last + 1, true]);
    expect([first.texts.join().includes('"reply"'), second.texts.length]).toEqual([false, heard]);
  });

  it('have their own getter watches', async () => {
    const { page, first, second, write } = await twoClients();
    const calls = (...names) => ({ calls: names.map((label) => ({ name: `app/${label}`, label })) });
    const noted = async () => {
      write('push');
      return (await page.read(0, first)).entries.at(-1).getters.map(({ name }) => name);
    };
    await first.command('watchGetters', calls('double'));
    await second.command('watchGetters', calls('double', 'size'));
    expect(await noted()).toEqual(['double', 'size']);
    second.leave();
    page.context.runs.size = 0;
    expect([await noted(), page.context.runs.size]).toEqual([['double'], 0]);
  });

  it('have their own breakpoints, also with the same id', async () => {
    const { page, first, second, write } = await twoClients();
    const ended = [];
    const breakpoint = { id: 1, label: '', condition: { path: encodePath(['app', 'n']) } };
    void first.command('setBreakpoint', breakpoint).then(() => ended.push('first'));
    void second.command('setBreakpoint', breakpoint).then(() => ended.push('second'));
    await second.command('removeBreakpoint', { id: 1 });
    await quiet(page);
    second.leave();
    await quiet(page);
    expect(ended).toEqual(['second']);
    write('add');
    await quiet(page);
    expect(ended).toEqual(['second', 'first']);
  });
});

describe('a lock', () => {
  it('lasts until its client leaves, whoever else does', async () => {
    const page = start();
    const [locker, watcher, passer] = [page.join(), page.join(), page.join()];
    await locker.command('lock', { locked: true });
    passer.leave();
    await quiet(page);
    expect(watcher.store().status.locked).toBe(true);
    locker.leave();
    await quiet(page);
    expect(watcher.store().status.locked).toBe(false);
  });

  it('can be lifted by another client, and then belongs to the next that sets it', async () => {
    const page = start();
    const [first, second, watcher] = [page.join(), page.join(), page.join()];
    await first.command('lock', { locked: true });
    await second.command('lock', { locked: false });
    await second.command('lock', { locked: true });
    second.leave();
    await quiet(page);
    expect(watcher.store().status.locked).toBe(false);
  });
});

it('stops a replay when another client has moved the app', async () => {
  const page = start();
  const [first, second] = [page.join(), page.join()];
  for (const name of ['add', 'add']) page.context.write(name);
  await first.command('replay', { from: 0, steps: [] });
  expect(await first.command('replay', { steps: [] })).toEqual([]);
  await second.command('jump', { entry: 1 });
  await expect(first.command('replay', { steps: [] })).rejects.toThrow('Another client');
});

describe('a stalled client', () => {
  it('holds up no other, is queued a bounded amount, and catches up later', async () => {
    const page = start();
    const [stalled, healthy] = [page.join(), page.join()];
    await healthy.command('configure', { limits: { ...DEFAULT_LIMITS, entries: 3 }, stacks: false });
    stalled.stall();
    for (let round = 0; round < 40; round++) {
      page.context.write('fill', 500_000);
      await quiet(page);
      if (round % 10 === 0) await healthy.command('clear');
    }
    expect(lastEntry(healthy)).toBe(40);
    // No timer runs, so this is only what the page had queued.
    stalled.resume();
    expect(stalled.texts.join('').length).toBeLessThan(1.5 * CONGESTED_ABOVE);
    await quiet(page);
    expect(describeHistory(stalled)).toEqual(describeHistory(healthy));
  });

  it('keeps no dropped store alive', async () => {
    const page = start();
    const stalled = page.join();
    stalled.stall();
    congest(page);
    page.run(() => {
      const renderer = Vue.createRenderer({ createComment: () => ({}), insert() {}, remove() {} });
      for (let round = 0; round < 50; round++) {
        const app = renderer.createApp({ render: () => null }).use(kit.vuex({ state: {} }));
        app.mount({});
        app.unmount();
      }
    });
    await quiet(page);
    const { stores, tools } = page.context.hook;
    expect([stores.length, tools.sessions[0].sender.feeds.size]).toEqual([21, 21]);
    stalled.resume();
    await quiet(page);
    expect([stalled.client.fault, stalled.client.stores.size]).toEqual([undefined, 21]);
  });
});

describe(`the limit of ${MAX_CLIENTS} clients`, () => {
  it('counts forged sessions, refuses further ones, and disturbs no client that is there', async () => {
    const page = start();
    const first = page.join();
    for (let n = 0; n < 1000; n++) page.forge(encodeEnvelope('open', `forged${n}`));
    expect([page.context.hook.tools.sessions.length, page.join().endings]).toEqual([MAX_CLIENTS, ['full']]);
    page.forge(encodeEnvelope('close', `forged${MAX_CLIENTS - 2}`));
    const last = page.join();
    page.context.write('push');
    await quiet(page);
    expect([lastEntry(last), describeHistory(last)]).toEqual([1, describeHistory(first)]);
  });

  it('gives the place of a client that has stalled to a new one, and lifts its lock', async () => {
    const page = start();
    const clients = Array.from({ length: MAX_CLIENTS }, page.join);
    clients[3].stall();
    congest(page);
    clients[3].command('lock', { locked: true }).catch(() => {});
    const newcomer = page.join();
    expect((await page.read(0, newcomer)).status).toMatchObject({ at: 1, locked: false });
    clients[3].resume();
    expect(clients.flatMap(({ endings }) => endings)).toEqual(['expired']);
  });
});

const pick = fc.noBias(fc.nat(1000));
const step = fc.oneof(
  { weight: 10, arbitrary: fc.tuple(fc.constantFrom('add', 'push', 'tag', 'remove', 'restore'), pick) },
  { weight: 6, arbitrary: fc.tuple(fc.constantFrom('timers', 'timers', 'slice'), pick) },
  { weight: 5, arbitrary: fc.tuple(fc.constantFrom('join', 'join', 'leave', 'stall', 'resume'), pick) },
  { weight: 6, arbitrary: fc.tuple(fc.constantFrom('jump', 'backToPresent', 'continueFromHere', 'clear'), pick) },
  { weight: 3, arbitrary: fc.tuple(fc.constantFrom('clear', 'startFrom', 'congest'), pick) },
);

it.for([VUEX3, VUEX4, PINIA])(
  'on $name, every mirror equals the history while clients join, leave, stall, jump and clear',
  { timeout: TIMEOUT },
  async (pair, { task }) => {
    const page = start(pair);
    const property = fc.asyncProperty(fc.array(step, { maxLength: 70, size: 'max' }), async (steps) => {
      page.restartHook();
      page.run(startApp);
      const { hook, write, liveState } = page.context;
      const { log } = hook.stores[0].history;
      const clients = [page.join(), page.join()];
      for (const [name, pick] of steps) {
        const index = pick % clients.length;
        const client = clients[index];
        if (name === 'join') clients.length < MAX_CLIENTS - 1 && clients.push(page.join());
        else if (name === 'leave') clients.length > 1 && clients.splice(index, 1)[0].leave();
        else if (name === 'stall' || name === 'resume') client[name]();
        else if (name === 'timers') page.runTimers();
        else if (name === 'slice') hook.tools.sessions[index].sender.send(undefined, 40);
        else if (name === 'congest') {
          // Each reply costs at least 2,048, so this is far cheaper than a state of megabytes.
          client.stall();
          const { link } = hook.tools.sessions[index].sender;
          while (!link.congested) link.send('[]');
        } else if (/^(add|push|tag|remove|restore)$/.test(name)) write(name, pick);
        else {
          // A stalled client gets no reply, and the hook refuses to clear in the past.
          client.command(name, { entry: log.first + (pick % log.entries.length) }).catch(() => {});
          await new Promise(setImmediate);
        }
      }
      for (const client of clients) client.resume();
      await quiet(page);

      const fresh = page.join();
      await quiet(page);
      const expected = describeHistory(fresh);
      expect([expected.pending, expected.entries.map(([number]) => number)]).toEqual([
        0,
        log.entries.map(({ number }) => number),
      ]);
      for (const client of clients) expect(describeHistory(client)).toEqual(expected);
      // The fresh client could be as wrong as the others, so the app itself has the last word.
      const { recording, status } = clients[0].store();
      if (status.keptAlive.length > 0) return;
      const mirrored = materialize(recording.stateAt(status.position), status.position);
      expect(JSON.stringify(mirrored)).toBe(liveState());
    });
    await fc.assert(property, runs(100, task));
  },
);
