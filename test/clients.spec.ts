// Several clients of one page, on the hook that ships.
import { describe, expect, it } from 'vitest';
import { encodePath } from '../src/protocol/inspect-commands';
import { DEFAULT_LIMITS, MAX_CLIENTS } from '../src/protocol/messages';
import { CONGESTED_ABOVE } from '../src/transport/channel';
import { encodeEnvelope } from '../src/transport/envelope';
import { PINIA, VUEX3, VUEX4 } from './pairs';
import { congest, describeHistory, lastEntry, quiet, start } from './support/clients-app';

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
