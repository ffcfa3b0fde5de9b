import { ownValue, sourceOf } from '../natives';
import { markRange, markTriggered } from '../nodes/mark-writes';
import { innermostWriteNotes, noteOutsideWrite } from '../nodes/outside-writes';
import { CustomRef, onTrigger } from './custom-ref';
import { noteRefNotice } from './vue3-notices';
import { noteComputedRead, noteRead, withoutNotingReads } from './vue3-reads';

// The part of Vue 3's write barrier that sits on the `value` accessor of each class of refs.

interface Accessors {
  get(this: object): unknown;
  set(this: object, value: unknown): void;
}

/** The prototypes of refs that have been wrapped. The value says whether the prototype is that of custom refs. */
const classes = new WeakMap<object, boolean>();
/** The shallow refs that report `triggerRef` already. */
const covered = new WeakSet<object>();
/** One of a plain ref's own accessors is running, so it is not `triggerRef` that reaches for the ref's dep. */
let isAccessing = false;

/** Before Vue 3.5, the accessors of a ref behind `readonly` get the proxy as `this`. */
const rawOf = (ref: object): object => (ref as { __v_raw?: object }).__v_raw ?? ref;
const copyRef = (ref: object): unknown[][] => [[], [ownValue(ref, '_rawValue')]];

function plainAccessors({ get, set }: Accessors): Accessors {
  return {
    get() {
      noteRead(this);
      isAccessing = true;
      const value = get.call(this);
      isAccessing = false;
      return value;
    },
    set(value) {
      if (!markRange(this) && !Object.is(ownValue(this, '_rawValue'), value)) noteOutsideWrite(this, copyRef);
      const { _rawValue, _value } = this as { _rawValue: unknown; _value: unknown };
      if (!Object.is(_rawValue, value) && _value !== value) noteRefNotice(this);
      isAccessing = true;
      try {
        set.call(this, value);
      } finally {
        isAccessing = false;
      }
    },
  };
}

function customAccessors({ get, set }: Accessors): Accessors {
  return {
    get() {
      noteRead(this);
      // A custom ref is recorded by its value, so the refs that its getter reads are not private state.
      return CustomRef.of(rawOf(this)).read(() => withoutNotingReads(() => get.call(this)));
    },
    set(value) {
      CustomRef.of(rawOf(this)).assign(() => set.call(this, value));
    },
  };
}

function computedAccessors({ get, set }: Accessors): Accessors {
  return {
    get() {
      noteComputedRead(this);
      return get.call(this);
    },
    set,
  };
}

/** Has the barrier report on all refs of this ref's class, and returns whether they are custom refs. The ref may be half made. */
export function coverRefClass(ref: object): boolean {
  const prototype = Reflect.getPrototypeOf(ref);
  if (!prototype) return false;
  if (!classes.has(prototype)) {
    const descriptor = Reflect.getOwnPropertyDescriptor(prototype, 'value');
    // Minified builds keep these field names, so a setter's source tells the class.
    const setter = sourceOf(descriptor?.set);
    const isPlain = Object.hasOwn(ref, '_rawValue') || setter.includes('._rawValue');
    const isCustom = setter.includes('._set(');
    const wrap = isPlain
      ? plainAccessors
      : isCustom
        ? customAccessors
        : /\._?setter\b/.test(setter) && computedAccessors;
    classes.set(prototype, isCustom);
    if (wrap && descriptor?.get)
      Reflect.defineProperty(prototype, 'value', { ...descriptor, ...wrap(descriptor as Accessors) });
  }
  return classes.get(prototype) === true;
}

/** `triggerRef` says that something has changed inside a shallow ref, where the barrier cannot see. */
export function coverShallowRef(ref: object): void {
  if (covered.has(ref)) return;
  covered.add(ref);
  onTrigger(ref, () => {
    if (isAccessing || !markTriggered(ref)) return;
    noteRefNotice(ref);
    const notes = innermostWriteNotes();
    if (notes) notes.reasonIfEmpty = 'inside';
  });
}
