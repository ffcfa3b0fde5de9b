import { isObject, microtask, ownValue } from '../natives';
import type { RefListener, ShadowNode } from '../nodes/node';
import { nodesInState } from '../nodes/node-table';
import { withoutOutsideWrites } from '../nodes/outside-writes';
import { Awaited, looksSame } from './awaited';
import { noteRefNotice } from './vue3-notices';

/** The value of a custom ref that the app has not read yet. */
export const UNREAD = Object.freeze({});

interface RefDep {
  notify?(info?: unknown): void;
}

const customRefs = new WeakMap<object, CustomRef>();

export function isCustomRef(ref: object): boolean {
  return Object.hasOwn(ref, '_get') && Object.hasOwn(ref, '_set');
}

/**
 * Calls back when a Vue 3 ref is triggered. Vue 3.5 calls `notify` on the ref's dep. Other versions have no such method,
 * so any read of `ref.dep` counts. They also read it when the ref's value is read, which the caller has to rule out.
 */
export function onTrigger(ref: object, triggered: () => void): void {
  const own = Reflect.getOwnPropertyDescriptor(ref, 'dep');
  let dep: RefDep | undefined = own ? own.value : ref;
  if (own && dep?.notify) {
    dep.notify = function (info) {
      triggered();
      (Reflect.getPrototypeOf(this) as Required<RefDep>).notify.call(this, info);
    };
  } else {
    const get = (): unknown => (triggered(), dep);
    Reflect.defineProperty(ref, 'dep', { get, set: (other) => (dep = other), configurable: true });
  }
}

/** What is known of a Vue 3 `customRef`. Its getter is the app's code, so its value is what the app last read. */
export class CustomRef {
  value: unknown;
  /** The ref has triggered since it was last read. */
  isStale = false;
  private wasAssigned = false;
  /** The ref has triggered while in a store's state, or a jump has set it. An earlier trigger, as in hydration, is no change. */
  private hasHistory = false;
  private isReading = false;
  private readonly awaited: Awaited;

  static of(ref: object): CustomRef {
    let known = customRefs.get(ref);
    if (!known) customRefs.set(ref, (known = new CustomRef(ref as { value: unknown })));
    return known;
  }

  private constructor(private readonly ref: { value: unknown }) {
    this.awaited = new Awaited(ref);
    // From Vue 3.5 on, the ref remembers what it last gave.
    const last = ownValue(ref, '_value');
    this.value = last === undefined ? UNREAD : last;
    onTrigger(ref, () => this.isReading || this.triggered());
  }

  /** Runs the app's read of the ref, and notes the value. */
  read(get: () => unknown): unknown {
    const { isReading } = this;
    this.isReading = true;
    let value: unknown;
    try {
      value = get();
    } finally {
      this.isReading = isReading;
    }
    try {
      this.take(value);
    } catch {
      // A proxy of the app's has refused to be compared. The last value stands.
    }
    return value;
  }

  /** Runs an assignment of the app's. */
  assign(set: () => void): void {
    this.awaited.clear();
    this.wasAssigned = true;
    this.tell((listener, node) => listener.assigned(node));
    withoutOutsideWrites(set);
  }

  /** Gives the ref a value for a jump or an edit. The user has asked, so the app's getter and setter may run. */
  putBack(value: unknown): void {
    this.value = value;
    this.hasHistory = true;
    this.awaited.expect(value);
    if (value === UNREAD) return;
    try {
      withoutOutsideWrites(() => (ownValue(this.ref, '_set') as (value: unknown) => void).call(this.ref, value));
      const shown = this.peek();
      // If the setter has turned the value into another, the ref counts as not restored, and no write is recorded.
      this.awaited.explains(shown, this.isStale && this.awaited.has(shown));
    } catch {
      // The store's status lists the ref as not restored.
    }
    this.isStale = false;
  }

  /** Reads the ref in the app's place, which only a jump may do. */
  refresh(): void {
    try {
      if (this.isStale || (this.wasAssigned && this.value !== UNREAD)) void this.ref.value;
    } catch {
      // The last value stands.
    }
  }

  private peek(): unknown {
    this.isReading = true;
    try {
      return (ownValue(this.ref, '_get') as () => unknown).call(this.ref);
    } finally {
      this.isReading = false;
    }
  }

  private triggered(): void {
    this.isStale = true;
    this.hasHistory ||= nodesInState(this.ref).length > 0;
    if (this.awaited.isWaiting) microtask(() => this.refresh());
    else this.tell((listener, node) => listener.triggered(node));
    noteRefNotice(this.ref);
  }

  private take(value: unknown): void {
    const { isStale, wasAssigned, value: known } = this;
    if (!isStale && !wasAssigned && !this.awaited.isWaiting && Object.is(value, known)) return;
    this.isStale = this.wasAssigned = false;
    if (this.awaited.explains(value, isStale)) return;
    // The first value that is read was there all along, unless something has happened to the ref.
    if (known === UNREAD && !this.hasHistory) {
      this.value = value;
      return this.tell((listener, node) => listener.firstRead(node));
    }
    const isSame = Object.is(value, known) || (!isStale && isObject(value) && looksSame(value, known));
    if (!isSame) this.tell((listener) => listener.aboutToChange());
    if (!isSame) this.value = value;
    this.tell((listener, node) => listener.read(node));
  }

  private tell(event: (listener: RefListener, node: ShadowNode) => void): void {
    for (const node of nodesInState(this.ref)) if (node.owner.refListener) event(node.owner.refListener, node);
  }
}
