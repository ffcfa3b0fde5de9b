import assert from 'node:assert/strict';
import { diffStates } from '../../src/model/diff/entry-diff';
import { ABSENT } from '../../src/model/graph/graph';
import { assertDiffApplies } from './apply-diff';
import { isCommand } from './arbitrary';
import { copyRecorded, firstDifference } from './copies';
import { obey, settle, SLICE } from './session';

const agree = (difference, what) => assert(!difference, `${what}: ${difference}`);

/**
 * Runs a program, and throws at the first thing that the hook shows or restores wrongly. With `findsLate`, a write that
 * Vue missed may be in a later entry, so only the entries that end a check have to show a state that the app was in.
 * The result is the number of writes that the program has made.
 */
export async function checkExact(page, program, { onlySeen, findsLate, pair }) {
  const { library } = pair;
  const app = page.context.startProgram(program, onlySeen);
  if (program.forgets) page.context.hook.stores[0].shadow.members.table.recent = 0;
  await settle();
  let store = await page.read();
  /** For each entry, the deep copies that it can stand for. Equal ones differ in the identity of objects. */
  const copies = new Map();
  /** The states that the app has been in since the last entry was checked. All but the optional ones need an entry. */
  let states = [];
  let payloads = [];
  let checked = store.recording.log.last;
  let live = app.snapshot();
  copies.set(checked, [live]);
  let [isPaused, isFolding] = [false, false];

  const shownAt = (entry) => copyRecorded(store.recording.root, entry);
  const checkShown = (entry) => agree(firstDifference(shownAt(entry), copies.get(entry)[0].root), `Entry ${entry}`);
  const checkDiff = (from, to) =>
    assertDiffApplies(store.recording.root, diffStates(store.recording, from, to), from, to);

  /** The new entries must show the states that the app went through, in order. */
  async function checkNewEntries() {
    store = await page.read();
    const { log } = store.recording;
    assert.equal(store.status.fault, undefined);
    assert.equal(store.recording.pendingNodes, 0);
    const hasGap = log.first > checked;
    let reached = 0;
    const queue = [{ ...live, isOptional: true }, ...states];
    if (findsLate) for (const state of queue.slice(0, -1)) state.isOptional = true;
    for (let entry = Math.max(checked + 1, log.first); entry <= log.last; entry++) {
      const shown = shownAt(entry);
      if (entry > log.first) checkDiff(entry - 1, entry);
      // A compare of the whole state would otherwise make up for a hole in the barrier.
      if (onlySeen)
        assert(!log.get(entry).changes.some(({ unnoticed }) => unnoticed), `The barrier missed entry ${entry}`);
      if (findsLate && entry < log.last) continue;
      const fits = (at) => at < queue.length && !firstDifference(shown, queue[at].root);
      const start = reached;
      const isDue = (at) => !queue[at].isOptional && !hasGap && firstDifference(queue[at].root, queue[at - 1].root);
      while (!fits(reached)) {
        const isLost = reached === queue.length - 1 || (reached > start && isDue(reached));
        agree(isLost && firstDifference(shown, queue[reached].root), `New entry ${entry}`);
        reached++;
      }
      copies.set(
        entry,
        queue.filter((_, at) => fits(at)),
      );
    }
    if (hasGap && !isPaused && states.length > 0)
      agree(firstDifference(shownAt(log.last), queue.at(-1).root), 'The last entry');
    for (const { root, isOptional } of hasGap ? [] : queue.slice(reached + 1)) {
      if (!isOptional) agree(firstDifference(queue[reached].root, root), 'A write has no entry');
    }
    const given = log.entries.filter((entry) => entry.number > checked && /write$/.test(entry.label));
    // A payload can hold an object of the state, whose missed write is not known yet.
    for (const payload of isFolding || hasGap || findsLate ? [] : payloads) {
      const differences = given.map(({ number, payload: recorded }) => {
        const shown = recorded === ABSENT ? undefined : copyRecorded(recorded, number - 1);
        return firstDifference(store.recording.traits.argumentsAreList ? shown?.values[0] : shown, payload);
      });
      agree(differences.every(Boolean) && differences.join('; '), 'A payload');
    }
    // What was written while paused is recorded later.
    states = isPaused ? states : [];
    if (!isPaused) live = queue.at(-1);
    [payloads, checked] = [[], log.last];
  }

  function checkApp(now) {
    agree(firstDifference(app.view(), now.root, { named: false }), 'The view');
    agree(app.disagreement(), 'A store and its state disagree');
  }

  function checkArrival(now) {
    const { at } = store.status;
    const differences = copies.get(at).map(({ root, modules }) => {
      // A module that did not exist then stays alive. A Pinia store that was made anew keeps its own refs.
      const isLater = (name) => (library === 'pinia' ? modules[name] !== now.modules[name] : !modules[name]);
      const without = Object.keys(modules).filter((name) => now.modules[name] && isLater(name));
      for (const name of without) assert(now.root.keys.includes(name), `The live module ${name} has no state`);
      return firstDifference(now.root, root, { identity: true, without });
    });
    agree(differences.every(Boolean) && differences.at(-1), `The app at entry ${at}`);
  }

  async function command(step) {
    if (states.length > 0) await checkNewEntries();
    const [name] = step;
    const before = { ...store.status, warnings: page.warnings.length, state: app.snapshot() };
    await obey(page, store, step);
    if (name === 'pause') isPaused = !isPaused;
    if (name === 'limit') isFolding = true;
    await settle();
    const now = app.snapshot();
    await checkNewEntries();
    // Vue says this of a key that is NaN.
    const warnings = page.warnings.slice(before.warnings).filter((text) => !text.includes('both the raw and reactive'));
    assert.deepEqual(warnings, []);
    const hasStepped = name === 'step' && (store.status.at !== before.at || store.status.visiting !== before.visiting);
    const isAway = before.visiting || store.status.visiting;
    const hasMoved = isAway && (name === 'jump' || name === 'backToPresent' || hasStepped);
    if (!hasMoved) agree(firstDifference(now.root, before.state.root, { identity: true }), `After ${name}`);
    else if (copies.has(store.status.at)) checkArrival(now);
    if (hasMoved) [live, states] = [now, []];
    checkApp(now);
  }

  for (const [step, isHurried] of program.steps) {
    if (isCommand(step[0])) await command(step);
    else {
      app.run(step);
      if (step[0] === 'commit' && !isPaused) payloads.push(app.payload);
      await settle();
      const taken = app.takeCheckpoints();
      states.push(...taken.map((state) => ({ ...state, isOptional: isPaused })));
      // Direct writes that Vue does not see have nothing to end their entry but the next look.
      if (isHurried && (step[0] === 'commit' || step[0] === 'nested')) {
        for (let slices = taken.length; slices > 0; slices--) page.sendSlice(SLICE);
        continue;
      }
      await checkNewEntries();
      checkApp(taken.at(-1));
    }
  }
  await command(['backToPresent', 0]);
  const { first, last } = store.recording.log;
  const known = [...copies.keys()].filter((entry) => entry >= first);
  known.reverse().forEach(checkShown);
  checkDiff(first, last);
  await command(['jump', Math.min(...known) - first]);
  await command(['backToPresent', 0]);
  return app.writes;
}
