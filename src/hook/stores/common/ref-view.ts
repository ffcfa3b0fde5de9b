import { ABSENT } from '../../../model/graph/graph';
import { takeTrace, type Trace } from '../../history/call-stack';
import type { Module } from '../../history/modules';
import { afterRun, isObject, ownValue } from '../../natives';
import { withoutOutsideWrites } from '../../nodes/outside-writes';
import { contentOfRef, isShallowRef } from '../../reactivity/ref-fields';
import { hasRefFlag } from '../../reactivity/ref-flag';
import type { RecordedStore } from '../../recording/recorded-store';
import { putInView, removeFromView } from './view';

export interface Ref<Value = unknown> {
  value: Value;
}

interface Part {
  /** The last key is the part's name. The keys before it lead to one of the view's groups. */
  path: string[];
  /** A ref, or a plain object of refs. */
  refs: object;
  trace: Trace | undefined;
}

const refsIn = (part: unknown): [string, Ref][] =>
  Object.entries(isObject(part) ? part : {}).filter((member): member is [string, Ref] => hasRefFlag(member[1]));

/** The refs' values now, as a function that gives them to the refs of the same names in another part. */
function copyValues(from: object): (to: object) => void {
  const values = new Map(
    refsIn(from).map(([key, ref]) => [key, Object.hasOwn(ref, '_value') ? contentOfRef(ref) : ref.value]),
  );
  return (to) => {
    for (const [key, ref] of refsIn(to)) if (values.has(key)) ref.value = values.get(key);
  };
}

/**
 * A view of the refs that a Vue 3 library makes for each key that the app uses. Components go on reading a key after a
 * jump to before it was made, so each key is a module that jumps keep alive.
 */
export class RefView {
  readonly root: Record<string, object> = {};
  private readonly containers = new WeakSet<object>([this.root]);
  private readonly parts = new Map<string, Module>();
  /** By their path as JSON, as `parts` are. */
  private readonly waiting = new Map<string, Part>();

  /** `recorded` is asked for only once the recording has begun. */
  constructor(
    private readonly recorded: () => RecordedStore,
    groups: readonly string[] = [],
  ) {
    for (const group of groups) this.containers.add((this.root[group] = {}));
  }

  has(raw: object): boolean {
    return this.containers.has(raw);
  }

  modules(): Module[] {
    return [...this.parts.values()];
  }

  /** What the view shows at a path. In the past, that may be the refs of a key that the app has since removed. */
  private at(path: readonly string[]): object | undefined {
    return ownValue(this.groupOf(path), path[path.length - 1]) as object | undefined;
  }

  /** Shows a part, and makes no entry. That is enough for one that is there when the recording begins. */
  put(path: string[], refs: object): void {
    putInView(this.groupOf(path), path[path.length - 1], refs);
    if (!hasRefFlag(refs)) this.containers.add(refs);
    this.parts.set(JSON.stringify(path), { path, namespace: '', source: {}, isUnlisted: true });
  }

  /** The library is still setting the part up, so its entry is made when this run ends, or at `addWaiting`. */
  add(path: string[], refs: object): void {
    const trace = takeTrace(this.recorded().recorder.takesStacks);
    if (this.waiting.size === 0) afterRun(() => this.addWaiting());
    this.waiting.set(JSON.stringify(path), { path, refs, trace });
  }

  /** A jump has made a component set a key up again. The new refs take the values that the jump gave the old ones. */
  carryOver(path: readonly string[], refs: object): void {
    const earlier = this.at(path);
    if (earlier) withoutOutsideWrites(() => copyValues(earlier)(refs));
  }

  addWaiting(): void {
    for (const [key, { path, refs, trace }] of this.waiting) {
      this.waiting.delete(key);
      this.record(path, 'created', trace, () => this.put(path, refs));
    }
  }

  remove(path: string[]): void {
    this.addWaiting();
    if (!this.parts.delete(JSON.stringify(path))) return;
    this.record(path, 'removed', undefined, () => removeFromView(this.groupOf(path), path[path.length - 1]));
  }

  /** A library's shallow ref holds immutable data, and the computeds that read it pass on only a new object. */
  renewShallowRefs(renew: <T>(value: T) => T): void {
    for (const { path } of this.parts.values()) {
      for (const [, ref] of refsIn(this.at(path))) if (isShallowRef(ref)) ref.value = renew(contentOfRef(ref));
    }
  }

  private groupOf(path: readonly string[]): object {
    return path.length > 1 ? this.root[path[0]] : this.root;
  }

  private record(path: string[], event: string, trace: Trace | undefined, change: () => void): void {
    const recorded = this.recorded();
    const start = { kind: 'change', label: `${path[path.length - 1]}/${event}`, payload: ABSENT, owns: true } as const;
    recorded.recorder.guard(() =>
      recorded.changingModules(path, () => recorded.recorder.run({ ...start, trace }, change)),
    );
  }
}
