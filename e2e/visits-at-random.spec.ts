// Random apps run twice against a real server, once with random visits in between. The world must not see a difference.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { joinHookScripts } from '../src/model/history/own-script';
import { runs, TIMEOUT } from '../test/programs/settings';
import { expect, PINIA, PINIA_ON_VUE2, test, VUEX3, VUEX4 } from './support';
import { connectClient } from './support/more-clients';
import { EXTENSION, ROOT } from './support/paths';
import { defineMake, LIBRARIES } from './support/visits';

const field = fc.constantFrom('a', 'b');
const by = fc.constantFrom('fetch', 'axios');
const ms = fc.constantFrom(0, 15, 60);

const plan = fc.record({
  savers: fc.array(
    fc.record({
      field,
      transport: fc.constantFrom('fetch', 'axios', 'beacon', 'socket', 'storage', 'cookie'),
      habit: fc.constantFrom('atOnce', 'later', 'debounce', 'lodash', 'retry', 'outbox'),
      ms,
    }),
    { minLength: 2, maxLength: 5 },
  ),
  loaders: fc.record({ a: by, b: by }, { requiredKeys: [] }),
  poll: fc.record({ by, repeats: fc.boolean(), ms: fc.constantFrom(15, 40) }),
});

const inThePast = fc.oneof(
  fc.record({ jump: fc.nat(99) }),
  fc.record({ edit: field }),
  fc.record({ linger: fc.constantFrom(5, 30, 90) }),
);

/** A visit begins right after the step's act, while the act's timers and requests are still under way. */
const step = fc.record({
  act: fc.constantFrom('a', 'b', 'pay', 'message', 'poll'),
  visit: fc.option(fc.tuple(fc.nat(99), fc.array(inThePast, { maxLength: 4 })), { freq: 4 }),
});

const program = fc.record({
  pair: fc.nat(3),
  plan,
  steps: fc.array(step, { minLength: 3, maxLength: 6 }),
});

const soon = (read) => expect.poll(read, { intervals: [5] });

test(
  'random apps leave the same writes, storage and page with visits as without',
  { tag: '@both' },
  async ({ plain, site, backend }) => {
    test.setTimeout(TIMEOUT);
    const scripts = [...LIBRARIES.axios, ...LIBRARIES.lodash, join(ROOT, 'e2e/support/random-app.js')];
    const hook = ['hook.js', 'hook-tools.js'].map((name) => readFileSync(join(EXTENSION, name), 'utf8'));
    const body = `<script src="${site.serve('/hook.js', joinHookScripts(hook))}"></script>`;
    const pairs = [VUEX3, VUEX4, PINIA, PINIA_ON_VUE2];
    const urls = await Promise.all(
      pairs.map((pair) => site.app(pair, defineMake, { body, scripts, build: 'production' })),
    );
    const app = await plain.open(urls[0]);
    let [visits, heldBack] = [0, 0];

    async function run({ pair, plan, steps }, withVisits: boolean) {
      let polled = '';
      const refused = new Set();
      backend.answer = (path, value) => {
        if (path.endsWith('/flaky') && !refused.has(path + value)) return (refused.add(path + value), new Error());
        return path === '/poll' ? polled : path;
      };
      await app.goto(urls[pair]);
      await app.evaluate((given) => startApp(given), plan);
      backend.writes.length = 0;
      const { client, exchange } = connectClient(app);
      const state = async () => JSON.parse((await app.text())!);
      const stored = () =>
        app.evaluate(() => [Object.entries(localStorage).sort(), document.cookie.split('; ').sort()]);

      async function command(name, args = {}) {
        let isAnswered = false;
        const reply = client.command(0, name, args).finally(() => (isAnswered = true));
        while (!isAnswered) await exchange();
        await reply;
        return client.stores.get(0)!.status!;
      }

      async function visit([first, rest], meanwhile) {
        const { present } = await command('flush');
        // Pinia's store is made in the first entry.
        const start = pairs[pair].library === 'pinia' ? 1 : 0;
        if (present <= start) return meanwhile();
        const jumpTo = (pick) => command('jump', { entry: start + (pick % (present - start)) });
        await jumpTo(first);
        meanwhile();
        for (const { jump, edit, linger } of rest) {
          if (jump !== undefined) await jumpTo(jump);
          if (edit) await app.evaluate((key) => void set({ [key]: 'past' }), edit);
          // The length of the visit is a part of the case, and no wait for a condition.
          if (linger) await new Promise((resolve) => setTimeout(resolve, linger));
        }
        await command('flush');
        [visits, heldBack] = [visits + 1, heldBack + client.visit.held];
        expect(await command('backToPresent')).toMatchObject({ visiting: false, notRestored: [] });
      }

      /** Waits until each saver and loader of the field is done with the value. */
      async function expectSaved(key, value) {
        for (const [index, { field, transport, habit }] of plan.savers.entries()) {
          if (field !== key) continue;
          const name = `s${index}${habit === 'retry' ? '/flaky' : ''}`;
          const tries = habit === 'retry' && ['fetch', 'axios'].includes(transport) ? 2 : 1;
          const count = () => backend.writes.filter((write) => write.endsWith(`/${name} ${value}`)).length;
          if (transport === 'storage') await soon(async () => (await stored())[0]).toContainEqual([name, value]);
          else if (transport === 'cookie') await soon(async () => (await stored())[1]).toContain(`${name}=${value}`);
          else await soon(count).toBeGreaterThanOrEqual(tries);
          await soon(() => app.evaluate((at) => unsaved[at], index)).toBe(0);
        }
        if (plan.loaders[key]) await soon(state).toMatchObject({ [`${key}Loaded`]: `/load?${value}` });
      }

      const expected = { inbox: '', paid: 0 };
      // The last two edits show that no saver is stuck, and come after whatever a visit could have left behind.
      for (const [index, { act, visit: given }] of [...steps, { act: 'a' }, { act: 'b' }].entries()) {
        const [value, isEdit] = [`v${index}`, act.length === 1];
        if (isEdit) await app.evaluate((values) => void set(values), { [act]: value });
        if (act === 'pay') await app.evaluate('void pay()').then(() => expected.paid++);
        const push = () => act === 'message' && backend.push((expected.inbox += index).slice(-1));
        if (act === 'poll') polled = value;
        // An outbox that is at work when a visit begins also takes what the visit adds, which the manual says.
        const hasOutbox = plan.savers.some(({ habit, field }) => habit === 'outbox' && field === act);
        if (hasOutbox) await expectSaved(act, value);
        if (withVisits && given) await visit(given, push);
        else push();
        if (isEdit) await expectSaved(act, value);
        await soon(state).toMatchObject({ ...expected, polled });
      }
      const outcome = { page: await state(), stored: await stored(), errors: [...app.errors] };
      const writes = backend.writes.toSorted();
      await app.goto('about:blank');
      // Firefox fails the poll that is under way as the page leaves.
      app.errors.length = 0;
      return { ...outcome, writes };
    }

    await fc.assert(
      fc.asyncProperty(program, async (given) => {
        const [without, withVisits] = [await run(given, false), await run(given, true)];
        expect(withVisits).toEqual(without);
      }),
      { ...runs(12, { fullTestName: 'visits' }), endOnFailure: true },
    );
    expect(Math.min(visits, heldBack)).toBeGreaterThan(10);
  },
);
