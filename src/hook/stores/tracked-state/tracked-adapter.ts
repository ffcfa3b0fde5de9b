import { ABSENT } from '../../../model/graph/graph';
import type { CallKind } from '../../../protocol/experiment-commands';
import type { HandlerName } from '../../../protocol/inspect-commands';
import type { Module } from '../../history/modules';
import { PrivateState, PrivateStore } from '../../private/private-state';
import { Vue3Getters } from '../../private/vue3-getters';
import type { Reactivity } from '../../reactivity/reactivity';
import { Vue3 } from '../../reactivity/vue3';
import type { Adapter, StoreFunction } from '../../recording/adapter';
import type { Getter } from '../../recording/inspector';
import type { RecordedStore, StartRecording } from '../../recording/recorded-store';
import { lastMountedApp } from '../../surroundings/routes';
import { holderOf } from '../common/view';
import type { Action, Listener } from './actions';
import { installActions, type Parts } from './parts';

/** The state that the app has given to `track` under one name, through all its hot updates. */
export class TrackedAdapter implements Adapter {
  readonly library = 'tracked-state';
  readonly bindsState = true;
  readonly endsForGood = true;
  readonly strict = false;
  readonly holder = holderOf(() => this.parts.root);
  private readonly recorded: RecordedStore;
  private readonly privateState: PrivateState | undefined;
  /** A hot update makes a new one, and so tells jumps that the app now reads other refs. */
  private own = new PrivateStore([]);
  private readonly listeners = new Map<Listener, Action>();

  constructor(
    readonly name: string,
    private parts: Parts,
    readonly reactivity: Reactivity,
    startRecording: StartRecording,
    late: boolean,
  ) {
    installActions(parts, reactivity);
    const { shadow, history, recorder, routes } = (this.recorded = startRecording(this, late));
    this.privateState = new PrivateState(shadow, history, recorder);
    routes.useAnyApp();
    this.follow();
  }

  get instance(): object {
    return this.parts.given;
  }

  /** The app reads `parts` from now on, in place of the earlier ones. */
  hotUpdate(parts: Parts): void {
    const { recorded } = this;
    installActions(parts, this.reactivity);
    const start = { kind: 'module', label: this.name, payload: ABSENT, owns: true, note: 'hot update' } as const;
    recorded.changingModules([], () =>
      recorded.recorder.run({ ...start }, () => {
        const earlier = this.parts;
        this.unfollow();
        [this.parts, this.own] = [parts, new PrivateStore([])];
        recorded.shadow.mark(recorded.shadow.root);
        this.follow();
        recorded.lifetime.removeApp(earlier);
      }),
    );
  }

  /** The scope in which the state was tracked has ended. */
  end(): void {
    this.unfollow();
    this.recorded.lifetime.removeApp(this.parts);
  }

  isView(raw: object): boolean {
    return raw === this.parts.root && raw !== this.parts.given;
  }

  modules(): Module[] {
    const { own } = this;
    return [{ path: own.path as string[], namespace: '', source: own, privates: own.privates, isUnlisted: true }];
  }

  callables(kind: CallKind): Map<string, StoreFunction> {
    const calls = kind === 'action' ? [...this.listeners] : [];
    return new Map(calls.map(([{ label }, { wrapper }]) => [label, wrapper.bind(this.parts.given)]));
  }

  getters(): Map<string, Getter> {
    return new Map(Array.from(this.parts.getters, ([key, run]) => [key, { owner: [], run }]));
  }

  handlers({ type }: HandlerName): unknown[] {
    return [...this.listeners].filter(([{ label }]) => label === type).map(([, { original }]) => original);
  }

  flushed(): void {
    // On a paused site the first flush comes before the constructor has finished.
    this.privateState?.takeOffers();
  }

  transact(run: () => void): void {
    run();
  }

  private follow(): void {
    const { parts, own, reactivity } = this;
    const { recorder, lifetime } = this.recorded;
    lifetime.addApp(parts);
    this.listeners.clear();
    for (const [key, action] of parts.actions) {
      const listener = { recorder, key, label: `${this.name}/${key}` };
      action.listeners.add(listener);
      this.listeners.set(listener, action);
    }
    if (!(reactivity instanceof Vue3) || parts.getters.size === 0) return;
    reactivity.watchReads();
    new Vue3Getters(lastMountedApp).follow(parts.computeds, (...found) =>
      recorder.guard(() => this.privateState?.offer(own, ...found)),
    );
  }

  private unfollow(): void {
    this.own.end();
    for (const [listener, action] of this.listeners) action.listeners.delete(listener);
  }
}
