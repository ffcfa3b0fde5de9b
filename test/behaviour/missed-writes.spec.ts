import { expect, it } from 'vitest';
import { ANY, forEachPair } from './fixture';

const A_SECOND = 1000;

/** Runs in the page. Its state has about 9,400 slots, or as many more as `extra` says. */
function makeRows(extra = 0) {
  const rows = Array.from({ length: 850 }, (_, id) => ({
    id,
    name: 'Row',
    done: false,
    score: 0,
    tags: ['a', 'b'],
    owner: { id, mail: '' },
  }));
  globalThis.hide = (value) => void (rows[400].owner.hidden = value);
  globalThis.burst = (times) => Array.from({ length: times }, () => write('add'));
  make(
    { n: 0, rows, extra: Array(extra).fill(0) },
    { add: (state) => void state.n++, miss: (_, value) => hide(value) },
  );
}

forEachPair(ANY, ({ pair, app, open }) => {
  const MISSED = [['rows[400].owner.hidden', '—', '1']];
  const foundIn = (store) => store.entries.filter(({ label }) => label === 'Found afterwards');

  /** The entry that has the missed write must come after the burst, and name a range with the culprit in it. */
  async function expectFoundLate(culprit: number) {
    const store = await app.read();
    const [found, ...others] = foundIn(store);
    expect([others, store.diff(found.number - app.start)]).toEqual([[], MISSED]);
    expect(found.since - app.start).toBeLessThanOrEqual(culprit);
    expect([store.entry(culprit).unrecorded, store.entry(culprit + 1).unrecorded]).toEqual(['unchecked', undefined]);
    return found;
  }

  it('pins the missed write of a lone entry on it, also when a burst has used up the allowance', async () => {
    app.run(makeRows);
    app.run(() => burst(50));
    app.skipTime(A_SECOND);
    app.run(() => write('miss', 1));
    const store = await app.read();
    expect([store.labels.slice(49), store.diff(51)]).toEqual([['add', 'miss'], MISSED]);
  });

  it('does not blame a lone entry for what was written before it', async () => {
    app.run(makeRows);
    app.run(() => hide(1));
    app.skipTime(A_SECOND);
    app.run(() => write('add'));
    const store = await app.read();
    expect([store.diff(1), store.diff(2)]).toEqual([MISSED, [['n', '0', '1']]]);
  });

  it('pins the missed write of an entry that comes right after a command', async () => {
    app.run(makeRows);
    app.run(() => burst(50));
    await app.read();
    app.run(() => write('miss', 1));
    expect((await app.read()).diff(51)).toEqual(MISSED);
  });

  it('finds a missed write in a burst at the next rest, with no command, and names the range', async () => {
    app.run(makeRows);
    app.run(() => (burst(20), write('miss', 1), burst(20)));
    app.runTimers(2);
    expect(app.status().at - app.start).toBe(42);
    const found = await expectFoundLate(21);
    // The first entry of the burst was still checked.
    expect(found.since - app.start).toBeGreaterThan(1);
    expect((await app.jump(0)).state(0)).not.toContain('hidden');
    expect(app.live()).not.toContain('hidden');
    await app.command('backToPresent');
    expect(app.live()).toContain('"hidden":1');
  });

  it('keeps what a burst has left unchecked out of the next lone entry', async () => {
    app.run(makeRows);
    app.run(() => (burst(20), write('miss', 1), burst(20)));
    app.skipTime(A_SECOND);
    app.run(() => write('miss', 2));
    await expectFoundLate(21);
    expect((await app.read()).diff(43)).toEqual([['rows[400].owner.hidden', '1', '2']]);
  });

  it.each([0, 30_000])('finds a missed write in an app that never rests, with %i more slots', async (extra) => {
    app.run(makeRows, extra);
    app.run(() => (burst(20), write('miss', 1)));
    for (let round = 0; round < 400; round++) {
      app.skipTime(A_SECOND / 4);
      app.run(() => write('add'));
      app.runTimers();
    }
    expect((await expectFoundLate(21)).number).toBeLessThan(400);
  });

  it('starts the next range after the last check', async () => {
    app.run(makeRows, 30_000);
    app.run(() => burst(20));
    app.runTimers(200);
    app.run(() => (burst(2), write('miss', 1), burst(2)));
    app.runTimers(200);
    expect((await expectFoundLate(23)).since - app.start).toBe(21);
  });

  it.skipIf(pair.vueVersion === '2.6')('pins what `triggerRef` announces, with no time for checks', async () => {
    const busy = open({ detection: 'empty' });
    busy.run(() => {
      const box = Vue.shallowRef({ inner: { n: 0 } });
      make({ box }, { poke: () => void (box.value.inner.n++, Vue.triggerRef(box)) });
      write('poke');
      write('poke');
    });
    const store = await busy.read();
    expect([store.labels, store.diff(2)]).toEqual([['poke', 'poke'], [['box.inner.n', '1', '2']]]);
  });

  it('stops recording a large ring that has left the state', async () => {
    app.run(() => {
      const ring = { n: 0, items: Array(1000).fill(0) };
      ring.self = ring;
      make({ ring }, { drop: (state) => void (state.ring = null) });
      globalThis.dropped = state().ring;
      write('drop');
    });
    await app.read();
    app.run(() => dropped.n++);
    expect((await app.read()).labels).toEqual(['drop']);
  });
});
