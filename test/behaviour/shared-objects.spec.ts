// An object that is both in a store and in tracked state.
import { expect, it } from 'vitest';
import { setValue } from '../../src/editing/edits';
import { SOURCES } from '../pairs';
import { ANY, forEachPair } from './fixture';

const [STORE, TRACKED] = [0, 1];

forEachPair(
  ANY,
  ({ open, pair }) => {
    const storeName = pair.library === 'vuex' ? 'Vuex' : 'Pinia';

    async function start() {
      const app = open({ dom: true });
      app.run(() => {
        const rename = (state, name) => {
          state.user.name = name;
          kit.delete(state.user, 'first');
        };
        make({ user: { first: true, name: 'Ada' } }, { rename }, { strict: true });
        Storescope.track('user', state().user);
      });
      for (const name of ['Grace', 'Edith']) {
        app.run((given) => write('rename', given), name);
        await app.read();
      }
      const command = async (id, name, args = {}) => (await app.readStore(id)).command(name, args);
      /** The user as the app has it, and at the place where each history says that the app is. */
      async function everywhere() {
        const [store, tracked] = [await app.readStore(STORE), await app.readStore(TRACKED)];
        const live = app
          .run(() => JSON.stringify(state().user))
          .replace(/"(\w+)":/g, '$1: ')
          .replace(',', ', ');
        expect(store.state(store.status.position)).toContain(`user: ${live}`);
        expect(tracked.state(tracked.status.position)).toBe(live);
        expect(app.warnings).toEqual([]);
        return live;
      }
      return { app, command, everywhere };
    }

    it.each([
      ['the store', STORE, TRACKED, `Jump in ${storeName}`],
      ['the tracked state', TRACKED, STORE, 'Jump in user'],
    ])('is right in both histories after a jump in %s', async (_, here, there, label) => {
      const { app, command, everywhere } = await start();
      await command(here, 'jump', { entry: here === STORE ? app.start : 0 });
      expect(await everywhere()).toBe('{first: true, name: "Ada"}');
      await command(here, 'backToPresent');
      expect(await everywhere()).toBe('{name: "Edith"}');
      const { entries } = await app.readStore(there);
      expect(entries.slice(-2).map((entry) => [entry.label, entry.mistake])).toEqual([
        [label, undefined],
        [label, undefined],
      ]);
    });

    it('comes back to the present after jumps in both, by a return in either', async () => {
      const { app, command, everywhere } = await start();
      await command(STORE, 'jump', { entry: app.start });
      await command(TRACKED, 'jump', { entry: 1 });
      expect(await everywhere()).toBe('{name: "Grace"}');
      expect((await app.read()).status.visiting).toBe(true);
      await command(STORE, 'backToPresent');
      expect((await app.readStore(TRACKED)).status.visiting).toBe(false);
      expect(await everywhere()).toBe('{name: "Edith"}');
    });

    it('shows an edit in both, and as no mistake', async () => {
      const { app, command, everywhere } = await start();
      const { recording } = await app.readStore(TRACKED);
      await command(TRACKED, 'edit', setValue({ recording, at: 2, path: ['name'] }, '"Mary"'));
      expect(await everywhere()).toBe('{name: "Mary"}');
      expect((await app.read()).labels.at(-1)).toBe('Edit in user');
    });
  },
  SOURCES.besideStores,
);
