import assert from 'node:assert/strict';
import { diffStates } from '../../../src/model/diff/entry-diff';
import { materialize } from '../../../src/model/graph/materialize';
import { isCommand } from '../arbitrary';
import { obey, settle } from '../session';
import { isCustom } from './kinds';

/**
 * Runs a program of composed stores. The oracle is the page: whatever it renders differently needs an entry with a
 * diff, and after a jump it renders what it did at that entry.
 */
export async function checkRendered(page, program, pair) {
  const app = page.context.startComposed(program);
  let store;
  let clock = 0;
  /** For each entry that ended a step: what the page rendered then, or would have, and which stores were live. */
  const moments = new Map();
  /** For each member, the last time at which it changed in a way that docs/limits.md says is not recorded. */
  const unknowable = new Map();
  /** Members that an action has written before any getter read them. Their entries get the changes later. */
  const awaitingGetter = new Set();
  const swapped = new Set();
  let hasRemade = false;
  /** Members whose store was made again with no entry to show for it, so that they took over nothing. */
  const renamed = new Set();

  async function rest() {
    do await settle();
    while (app.runTimer());
    store = await page.read();
    assert.equal(store.status.fault, undefined);
    assert.equal(store.recording.pendingNodes, 0);
  }
  const look = () => ({ time: ++clock, shown: { ...app.unseen(), ...app.view() }, members: app.members() });

  /** A store that is made again takes over values by name, so its members must be its own, and keep their names. */
  const takesOverBadly = (name, kind) =>
    /Either|hared/.test(kind) || swapped.size > 0 || unknowable.has(name) || renamed.has(name);
  /**
   * Taking over a swapped value reaches further. A `reactive` object that is given another type is parted from the state,
   * and on Vue 2 the value goes into a shared ref.
   */
  const isSpoiled = (name, kind) =>
    hasRemade && (kind === 'reactive' ? swapped.has(name) : kind === 'shared' && pair.vue === 2 && swapped.size > 0);

  function checkArrival() {
    const then = moments.get(store.status.at);
    const now = app.members();
    for (const [name, shown] of Object.entries(app.view())) {
      if (!then || !(name in then.shown) || then.time < (unknowable.get(name) ?? 0)) continue;
      const isRemade = then.members[name].generation !== now[name].generation;
      if ((isRemade && takesOverBadly(name, now[name].kind)) || isSpoiled(name, now[name].kind)) continue;
      // A custom ref has no value to go back to from before the app first read it, and the status says so.
      if (unknowable.has(name) && store.status.notRestored.some((path) => path.replace('#', '') === name)) continue;
      assert.equal(shown, then.shown[name], `${name} at entry ${store.status.at}`);
    }
  }

  function noteLimits(stepName) {
    const members = app.members();
    // It lasts until the page shows the member.
    for (const [name, time] of unknowable)
      if (time === Infinity && !members[name].isHidden) unknowable.set(name, clock + 1);
    const forget = (name) => unknowable.set(name, members[name].isHidden ? Infinity : clock + 1);
    for (const [name, event] of app.takeEvents()) {
      if (event === 'swap') swapped.add(name);
      const { kind, isHidden } = members[name];
      if (!isHidden || !(kind.startsWith('private') || isCustom(kind))) continue;
      const isByAction = /action/i.test(stepName) && !store.status.paused && /^private(Object|Nested)?$/.test(kind);
      if (isByAction && pair.vue === 3) awaitingGetter.add(name);
      else for (const other in members) if (other === name || kind === 'privateShared') forget(other);
    }
    for (const name of awaitingGetter) {
      if (isCommand(stepName) || /remake|dispose/.test(stepName)) forget(name);
      if (!members[name].isHidden) awaitingGetter.delete(name);
    }
  }

  async function command(step) {
    const [before, status] = [app.view(), store.status];
    await obey(page, store, step);
    await rest();
    noteLimits(step[0]);
    const isAway = status.visiting || store.status.visiting;
    const hasStepped =
      step[0] === 'step' && (store.status.at !== status.at || store.status.visiting !== status.visiting);
    if (isAway && (step[0] === 'jump' || step[0] === 'backToPresent' || hasStepped)) checkArrival();
    else assert.deepEqual(app.view(), before, `After ${step[0]}`);
  }

  async function act(step) {
    const [before, from] = [look(), store.recording.log.last];
    app.run(step);
    await rest();
    noteLimits(step[0]);
    const { log } = store.recording;
    const now = look();
    for (const [name, { generation, isHidden }] of Object.entries(now.members)) {
      hasRemade ||= generation > 1;
      if (generation !== before.members[name].generation && (store.status.paused || isHidden)) renamed.add(name);
    }
    if (store.status.paused) return;
    const hasChanged = Object.entries(app.view()).some(
      ([name, shown]) =>
        !before.members[name].isHidden &&
        name in before.shown &&
        before.shown[name] !== shown &&
        !isSpoiled(name, now.members[name].kind),
    );
    if (hasChanged && from >= log.first) {
      const added = log.entries.filter(({ number, kind }) => number > from && kind !== 'travel');
      const isShown = added.some(({ number }) => diffStates(store.recording, number - 1, number).length > 0);
      assert(isShown, 'The page has changed, and no diff says so');
    }
    if (log.last > from) moments.set(log.last, now);
  }

  await rest();
  moments.set(store.recording.log.last, look());
  for (const step of program.steps) await (isCommand(step[0]) ? command(step) : act(step));

  for (const entry of moments.keys()) {
    const { first } = store.recording.log;
    // `obey` takes the number as a pick, of which each seventh also opens the panel again.
    if (entry >= first) await command(['jump', entry - first]);
  }
  await command(['backToPresent', 0]);
  const state = materialize(store.recording.stateAt(store.recording.log.last), store.recording.log.last);
  for (const own of Object.values(state)) assert(Reflect.ownKeys(own).every((key) => /^m\d$/.test(key)));
}
