import fc from 'fast-check';
import { expect, it } from 'vitest';
import { materialize } from '../src/model/graph/materialize';
import { MAX_CLIENTS } from '../src/protocol/messages';
import { PINIA, VUEX3, VUEX4 } from './pairs';
import { runs, TIMEOUT } from './programs/settings';
import { describeHistory, quiet, start, startApp } from './support/clients-app';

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
      await page.restartHook();
      page.run(startApp);
      const { hook, write, liveState } = page.context;
      const { log } = hook.stores[0].history;
      const clients = [page.join(), page.join()];
      for (const [name, pick] of steps) {
        const index = pick % clients.length;
        const client = clients[index];
        if (name === 'join') {
          if (clients.length < MAX_CLIENTS - 1) clients.push(page.join());
        } else if (name === 'leave') {
          if (clients.length > 1) clients.splice(index, 1)[0].leave();
        } else if (name === 'stall' || name === 'resume') client[name]();
        else if (name === 'timers') page.runTimers();
        else if (name === 'slice') hook.tools.sessions[index].sender.send(undefined, 40);
        else if (name === 'congest') {
          // Each text has a fixed cost, so empty texts congest the link without a state of megabytes.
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
