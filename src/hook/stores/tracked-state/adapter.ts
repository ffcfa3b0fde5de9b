import { TRACK_CALLS, type TrackCall } from '../../../protocol/track-call';
import { takeTrace, type Trace } from '../../history/call-stack';
import { afterRun, defineValue } from '../../natives';
import type { StartRecording } from '../../recording/recorded-store';
import type { Finder } from '../common/finder';
import { quietly } from '../common/trap';
import { isHotUpdate } from './hot-update';
import { reactivityOf, takeApart } from './parts';
import { TrackedAdapter } from './tracked-adapter';

/** Each is an option of the store picker, and costs a history. */
const MAX_TRACKED = 200;
const MAX_NAME = 200;

interface Tracked {
  adapter: TrackedAdapter;
  call: TrackCall;
  /** Unknown for a call that was made before the hook came. */
  stack: string | undefined;
  hasEnded: boolean;
}

/** The states that the app has given to `track`. It is the finder's one instance. */
class TrackedStates {
  /** A state stays here until the end of the run in which its scope ends, since a hot update may take it up again. */
  private readonly all = new Set<Tracked>();
  private readonly warnings = new Set<string>();

  /** Takes the calls that have waited for a hook, and all later ones. */
  start(startRecording: StartRecording): void {
    const key = Symbol.for(TRACK_CALLS);
    const known: unknown = Reflect.get(globalThis, key);
    const calls = known instanceof Set ? (known as Set<TrackCall>) : new Set<TrackCall>();
    defineValue(globalThis, key, calls, false);
    for (const call of calls) this.tryToAdd(call, undefined, startRecording);
    calls.clear();
    defineValue(calls, 'add', (call: TrackCall) => this.tryToAdd(call, takeTrace(true), startRecording));
    defineValue(calls, 'delete', (call: TrackCall) => quietly(() => this.end(call)));
  }

  private tryToAdd(call: TrackCall, trace: Trace | undefined, startRecording: StartRecording): void {
    try {
      this.add(call, trace && String(trace.stack), startRecording);
    } catch {
      this.warn('A value that was given to track() could not be read, so it is not recorded.');
    }
  }

  private add(call: TrackCall, stack: string | undefined, startRecording: StartRecording): void {
    const { name } = call;
    if (typeof name !== 'string' || !name || name.length > MAX_NAME) {
      return this.warn(
        `track(name, state) takes a name of 1 to ${MAX_NAME} characters first. The state is not recorded.`,
      );
    }
    const whole = call.state && call.state.deref();
    const given = whole ?? Object.fromEntries(call.members.map(([key, value]) => [key, value && value.deref()]));
    const vue = reactivityOf(call);
    const parts = given && takeApart(given, call, vue);
    if (!parts) {
      // Without `whole`, the garbage collector has taken the state before the hook came.
      if (whole !== undefined) this.warnOfValue(name);
      return;
    }
    const earlier = stack === undefined ? undefined : this.findEarlierVersion(call, stack);
    if (earlier) {
      Object.assign(earlier, { call, stack, hasEnded: false });
      return earlier.adapter.hotUpdate(parts);
    }
    if (this.all.size >= MAX_TRACKED && [...this.all].filter(({ hasEnded }) => !hasEnded).length >= MAX_TRACKED) {
      return this.warn(`${MAX_TRACKED} states are tracked already, so further ones are not recorded.`);
    }
    const adapter = new TrackedAdapter(name, parts, vue, startRecording, stack === undefined);
    this.all.add({ adapter, call, stack, hasEnded: false });
  }

  private end(call: TrackCall): void {
    const tracked = [...this.all].find((each) => each.call === call);
    if (!tracked) return;
    tracked.hasEnded = true;
    tracked.adapter.end();
    afterRun(() => tracked.hasEnded && this.all.delete(tracked));
  }

  /**
   * A module's state has no scope that could end. Vue 3 ends a component's scope just before it sets the new version up, and
   * Vue 2 just after.
   */
  private findEarlierVersion({ name }: TrackCall, stack: string): Tracked | undefined {
    const versions = [...this.all].filter((each) => each.call.name === name && isHotUpdate(each.stack, stack));
    return (
      versions.find(({ hasEnded }) => hasEnded) ??
      versions.find(({ call, adapter }) => !call.scoped || adapter.reactivity.vue === 2)
    );
  }

  private warnOfValue(name: string): void {
    this.warn(
      `track(${JSON.stringify(name)}) was given a value that is not reactive, so it is not recorded. ` +
        'Pass a ref, a reactive object, or an object of refs and functions.',
    );
  }

  private warn(text: string): void {
    if (!this.warnings.has(text)) console.warn(`[storescope] ${text}`);
    this.warnings.add(text);
  }
}

export const finder: Finder<TrackedStates> = {
  listen: (report, isLate) => report(new TrackedStates(), { holder: globalThis, isLate }),
  recognises: (candidate) => candidate instanceof TrackedStates,
  attach: (states, startRecording) => states.start(startRecording),
};
