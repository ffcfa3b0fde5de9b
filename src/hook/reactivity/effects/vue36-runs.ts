// Follows the runs of Vue 3.6's effects. There each kind of effect is a class, whose fields say what it stands for.
import { wrapMethod } from '../../natives';
import { coverRefClass } from '../vue3-refs';
import type { EffectListener, Subject } from './effect-source';
import { callbackName, watcherSubject } from './subjects';
import { componentsIn, named, type Effect, type Instance } from './vue3-components';
import type { Vue3Renders } from './vue3-renders';

interface Link {
  dep: object;
  sub: { subs?: Link };
  nextDep?: Link;
}

interface Effect36 extends Effect {
  deps?: Link;
  /** Leads to the scope that holds the effect. */
  subs?: Link;
  /** The component that this effect renders. */
  instance?: Instance;
  /** The Vapor component that this effect renders a part of. */
  i?: Instance | null;
}

interface WatcherEffect extends Effect36 {
  cb?: ((...args: unknown[]) => unknown) | null;
  flush?: string;
  job?: { i?: Instance };
  oldValue: unknown;
}

const isWatcher = (effect: Effect): effect is WatcherEffect => Object.hasOwn(effect, 'boundCleanup');

function ownerOf({ job, subs }: WatcherEffect): Instance | undefined {
  for (let link = subs; link; link = link.sub.subs) if (link.sub === (job?.i?.scope as object)) return job?.i;
  return undefined;
}

/** The prototype, among the effect's, that has this method. */
function definer(effect: Effect, method: string): Effect {
  let link = Reflect.getPrototypeOf(effect) as Effect;
  while (!Object.hasOwn(link, method)) link = Reflect.getPrototypeOf(link) as Effect;
  return link;
}

export class Vue36Runs {
  private readonly watchers = new WeakMap<Effect, { subject: Subject; calls: number }>();
  private coversWatchers = false;
  private coversRefs = false;

  constructor(
    first: Effect,
    private readonly renders: Vue3Renders,
    private readonly listener: EffectListener,
  ) {
    const onRun = this.run.bind(this);
    wrapMethod(
      definer(first, 'stop'),
      'run',
      (run) =>
        function () {
          return listener.isOn ? onRun(this, run) : run.call(this);
        },
    );
    const { instance, job } = first as WatcherEffect;
    this.findRefInApp(instance ?? job?.i);
  }

  /** Covers the class of watchers, if this effect is the first that is met of it. */
  meet(effect: Effect): void {
    if (this.coversWatchers || !isWatcher(effect)) return;
    const [{ listener }, onRun] = [this, this.runWatcher.bind(this)];
    this.coversWatchers = true;
    wrapMethod(
      definer(effect, 'run'),
      'run',
      (run) =>
        function (isFirstRun) {
          return listener.isOn && !isFirstRun ? onRun(this as WatcherEffect, run) : run.call(this, isFirstRun);
        },
    );
  }

  private run(effect: Effect36, run: Effect['run']): unknown {
    const { renders, listener } = this;
    if (!this.coversRefs) listener.guard(() => this.findRef(effect));
    if (isWatcher(effect)) {
      listener.guard(() => this.meet(effect));
      return run.call(effect);
    }
    const instance = effect.instance ?? effect.i;
    const isWanted = listener.isDue(effect) || (listener.isRendering && effect.instance?.isMounted);
    if (instance && isWanted && !renders.has(effect)) listener.guard(() => renders.add(effect, instance));
    if (instance || !listener.isDue(effect)) return renders.run(effect, run);
    listener.begin(effect, watcherSubject(undefined, '', true));
    try {
      return run.call(effect);
    } finally {
      listener.end(true);
    }
  }

  private runWatcher(effect: WatcherEffect, run: Effect['run']): unknown {
    const { listener } = this;
    const watcher = this.watchers.get(effect) ?? listener.guard(() => this.addWatcher(effect));
    if (!watcher) return run.call(effect);
    const { calls } = watcher;
    listener.begin(effect, watcher.subject);
    try {
      return run.call(effect);
    } finally {
      listener.end(!effect.cb || watcher.calls > calls, effect.oldValue);
    }
  }

  private addWatcher(effect: WatcherEffect): { subject: Subject; calls: number } {
    const { cb, flush = 'sync' } = effect;
    const owner = ownerOf(effect);
    if (owner) this.renders.addOwner(owner);
    const watcher = { subject: watcherSubject(owner && named(owner), callbackName(cb), flush === 'sync'), calls: 0 };
    if (cb) {
      effect.cb = function (this: unknown, ...args) {
        watcher.calls++;
        return cb.apply(this, args);
      };
    }
    this.watchers.set(effect, watcher);
    return watcher;
  }

  /** Writes to refs are heard through their class, which the barrier does not know if no store holds a ref. */
  private findRef(effect: Effect36 | undefined): void {
    for (let link = effect?.deps; link && !this.coversRefs; link = link.nextDep) {
      this.coversRefs = Object.hasOwn(link.dep, '_rawValue');
      if (this.coversRefs) coverRefClass(link.dep);
    }
  }

  private findRefInApp(inside: Instance | undefined): void {
    let root = inside;
    while (root?.parent) root = root.parent;
    const instances = root ? [root] : [];
    for (const { effect, subTree } of instances) {
      this.findRef(effect);
      if (this.coversRefs) return;
      for (const child of componentsIn(subTree)) instances.push(child);
    }
  }
}
