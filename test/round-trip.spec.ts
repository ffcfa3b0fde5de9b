import { describe, expect, it } from 'vitest';
import { BUILDS, PAIRS } from './pairs';
import { openPage } from './support/page';

for (const pair of PAIRS)
  for (const build of BUILDS)
    describe(`${pair.name} ${build}`, () => {
      it('records and travels', async () => {
        const page = openPage(pair, { build });
        await page.run(async (library) => {
          const state = () => ({
            n: 0,
            list: [{ id: 1 }],
            o: { a: 1, b: 2 },
            m: new Map([
              [1, 'a'],
              [2, 'b'],
            ]),
            d: new Date(5),
          });
          const writes = [
            (s) => s.n++,
            (s) => s.list.push({ id: 2 }),
            (s) => s.list[0].id++,
            (s) => s.list.shift(),
            (s) => kit.delete(s.o, 'a'),
            (s) => kit.set(s.o, 'c', { x: 1 }),
            (s) => s.o.c.x++,
            (s) => s.m.delete(1),
            (s) => s.d.setTime(9),
          ];
          let write;
          if (library === 'vuex') {
            const store = kit.vuex({
              strict: true,
              state,
              mutations: {
                write: (s, i) => {
                  writes[i](s);
                },
              },
              actions: {
                async go({ commit }, i) {
                  await 0;
                  commit('write', i);
                  return i;
                },
              },
            });
            write = (i) => store.dispatch('go', i);
            globalThis.get = () => store.state;
          } else {
            kit.install(kit.pinia());
            const store = Pinia.defineStore('s', {
              state,
              actions: {
                async go(i) {
                  await 0;
                  writes[i](this);
                  return i;
                },
              },
            })();
            write = (i) => store.go(i);
            globalThis.get = () => store.$state;
          }
          globalThis.show = () => JSON.stringify([get(), [...get().m]]);
          globalThis.seen = [show()];
          for (let i = 0; i < writes.length; i++) {
            await write(i);
            seen.push(show());
          }
        }, pair.library);
        const store = await page.read();
        expect(store.status.fault).toBeUndefined();
        expect(store.status.fullCompare).toBe(false);
        const stops = store.entries.filter((e) => e.changes.length > 0 && e.kind !== 'module').map((e) => e.number);
        expect(stops.length).toBe(9);
        for (const i of [3, 0, 8, 5, 1, 8]) {
          await page.command('jump', { entry: stops[i] });
          expect(page.run(() => show())).toBe(page.context.seen[i + 1]);
        }
        await page.command('jump', { entry: 0 });
        expect(page.run(() => show())).toBe(page.context.seen[0]);
        const after = await page.command('backToPresent');
        expect(page.run(() => show())).toBe(page.context.seen[9]);
        expect(after.labels).toEqual(store.labels);
        expect(after.status.visiting).toBe(false);
        expect(page.warnings).toEqual([]);
      });
    });
