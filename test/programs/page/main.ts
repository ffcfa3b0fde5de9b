import { deepCopy } from './copy';
import { makeApp } from './stores';
import { among, makeValue } from './values';
import { countDependencies, isRef, isVue2, observable, toRaw, watchSync } from './vue';
import { planWrite } from './writes';

/** Starts an app that runs a program's steps. With `onlySeen`, it leaves out the writes that Vue would miss. */
function startProgram({ strict, initial }, onlySeen) {
  /** All that the app observes, in order. */
  const trace = [];
  const note = (text) => void trace.push(text);
  const source = { known: [{}], payload: undefined, note, onlySeen };
  const nudges = observable({ count: 0 });
  let [view, last, hasUnseen] = [];
  let checkpoints = [];

  const render = () => {
    note(`render ${nudges.count}`);
    view = deepCopy(app.state(), true).root;
  };
  const values = initial.map((value) => makeValue(value, source, undefined, true, true));
  const app = makeApp({ strict, initial: values, note, render });
  const snapshot = () => ({ root: deepCopy(app.state()).root, modules: app.modules() });
  const checkpoint = () => void checkpoints.push(snapshot());

  function write(description) {
    const { met, holds } = deepCopy(app.state(), true);
    const tops = app.tops();
    const targets = met.filter((object) => object !== app.state() || tops.includes(object));
    const isTop = (object) => tops.some((top) => toRaw(top) === toRaw(object));
    for (const object of targets) {
      if (!isTop(object) && !isRef(object) && !source.known.includes(object)) source.known.push(object);
    }
    const { where, target: pick, times } = description;
    const outside = where === 'outside' ? source.known.filter((object) => !holds(object)) : [];
    let target = among(outside, pick) ?? (where === 'same' && targets.includes(last) ? last : among(targets, pick));
    last = target;
    if (where === 'raw' && !onlySeen && !isTop(target)) target = toRaw(target);
    const unobserved = isVue2 && outside.length > 0 ? targets.filter((object) => !object.__ob__) : [];
    for (let round = 0; round < times; round++) {
      const plan = planWrite(target, description, round, isTop(target) ? app.keysOf(target) : undefined);
      if (!plan.isSeen && outside.length === 0) {
        if (onlySeen) return;
        hasUnseen = true;
      }
      const value = round > 0 ? round : makeValue(description.value, source, target);
      // Vue 3 draws nothing again when `undefined` fills a hole.
      if (Array.isArray(target) && toRaw(target).includes(undefined)) hasUnseen = true;
      plan.run(value);
      program.writes++;
    }
    // A write outside the state has made Vue 2 observe a part of it, to which the view has had no chance to subscribe.
    if (unobserved.some((object) => object.__ob__)) hasUnseen = true;
  }

  /** The writes as a function that ends an entry. */
  const body = (writes, end) => () => {
    try {
      writes.forEach(write);
    } finally {
      checkpoint();
    }
    return end?.();
  };
  const fail = () => {
    throw new Error('planned');
  };

  function later(first, second, end) {
    const promise = app.later({ first: (call) => call(body(first)), second: (call) => (call(body(second)), end()) });
    let turn = 0;
    const count = () => ++turn < 12 && Promise.resolve().then(count);
    count();
    promise.then(
      (result) => note(`resolved with ${result} at turn ${turn}`),
      (error) => note(`rejected with ${error.message} at turn ${turn}`),
    );
  }

  const steps = {
    commit(writes, payload) {
      source.payload = makeValue(payload, source);
      program.payload = deepCopy(source.payload).root;
      return app.call(
        body(writes, () => 'result'),
        source.payload,
      );
    },
    direct: (writes) => body(writes)(),
    patch: (writes) => app.patch(body(writes)),
    throwing: (writes) => app.call(body(writes, fail)),
    directThenCommit: (first, second) => (body(first)(), app.call(body(second))),
    nested: (outer, inner) => app.call(body(outer, () => (app.call(body(inner)), body(outer.slice(0, 1))()))),
    async: (first, second) => later(first, second, () => 'result'),
    failing: (first, second) => later(first, second, fail),
    inWatcher(writes) {
      let runs = 0;
      const effect = () => (runs++ > 0 ? note('watcher') : steps.guarded(() => app.call(() => {}, app.state())));
      note(`dependencies ${countDependencies(effect)}`);
      return app.call(body(writes));
    },
    /** A sync watcher commits from inside a write. */
    echo(writes, answer) {
      let hasAnswered = false;
      const stop = watchSync(
        () => deepCopy(app.state(), true),
        () => {
          if (hasAnswered) return;
          hasAnswered = true;
          checkpoint();
          steps.guarded(() => app.call(body(answer)));
        },
      );
      try {
        return app.call(body(writes));
      } finally {
        stop();
      }
    },
    module: (pick, value) => app.module(pick, makeValue(value, source), checkpoint),
    replace: (pick, value) => app.replace(pick, makeValue(value, source)),
    guarded(run) {
      try {
        note(`returned ${typeof run()}`);
      } catch (error) {
        note(`threw ${error.name}: ${error.message}`);
      }
    },
  };

  const program = {
    trace,
    payload: undefined,
    /** How many writes have run to their end. */
    writes: 0,
    snapshot,
    view: () => view,
    disagreement: app.disagreement,
    run: ([name, ...args]) => steps.guarded(() => steps[name](...args)),
    /** The states at which entries have ended since the last call, and the present one. */
    takeCheckpoints() {
      // Vue cannot know of these writes, so the view is drawn again by other means.
      if (hasUnseen) nudges.count++;
      const taken = [...checkpoints, snapshot()];
      [checkpoints, hasUnseen] = [[], false];
      return taken;
    },
  };
  app.start();
  return program;
}

Object.assign(globalThis, { startProgram });
