import { isVue2, Vue } from '../page/vue';

// A member is one key of a setup store. `exposed` is what the store returns for it. `get` and `set` reach its value
// from inside the setup function, as an action does, and go past the store.

/** Counts the runs of the app's own getters and setters. */
export const runs = { computed: 0, custom: 0 };
const computed = (get) => Vue.computed(() => (runs.computed++, get()));

const viaRef = (ref, exposed = ref) => ({ exposed, get: () => ref.value, set: (value) => (ref.value = value) });
const behindGetter = (ref) =>
  viaRef(
    ref,
    computed(() => ref.value),
  );

/** `schedule` gets the function that applies an assigned value. */
function customRef(value, schedule = (apply) => apply()) {
  return Vue.customRef((track, trigger) => ({
    get: () => (runs.custom++, track(), value),
    set: (next) => schedule(() => ((value = next), trigger())),
  }));
}

const MAKERS = {
  ref: (value) => viaRef(Vue.ref(value)),
  shallow: (value) => viaRef(Vue.shallowRef(value)),
  reactive(value) {
    const object = Vue.reactive({ value });
    return viaRef(object);
  },
  shared: (_, { shared }) => viaRef(shared[0]),
  custom: (value) => viaRef(customRef(value)),
  delayed: (value, { timers }) => viaRef(customRef(value, (apply) => timers.add(apply))),
  debounced(value, { timers }) {
    let last;
    return viaRef(customRef(value, (apply) => (timers.delete(last), timers.add((last = apply)))));
  },
  private: (value) => behindGetter(Vue.ref(value)),
  privateObject: (value) => behindGetter(Vue.reactive({ value })),
  privateShared: (_, { shared }) => behindGetter(shared[1]),
  privateCustom: (value) => behindGetter(customRef(value)),
  privateNested(value) {
    const ref = Vue.ref(value);
    const inner = computed(() => ref.value);
    return viaRef(ref, behindGetter(inner).exposed);
  },
  /** The getter has run before the store is complete. */
  privateWatched(value) {
    const member = behindGetter(Vue.ref(value));
    Vue.watch(member.exposed, () => {});
    return member;
  },
  /** The getter reads one of two refs, and each assignment changes sides. */
  privateEither(value) {
    const [side, sides] = [Vue.ref(0), [Vue.ref(value), Vue.ref(value)]];
    const get = () => sides[side.value].value;
    return { exposed: computed(get), get, set: (next) => (sides[(side.value = 1 - side.value)].value = next) };
  },
};

/** On Vue 2, a getter's sources are found only if the setup function made them, and only plain ones. */
const ON_VUE2 = { privateShared: 'private', privateCustom: 'private', privateEither: 'private' };

export const kindHere = (kind) => (isVue2 && ON_VUE2[kind]) || kind;
export const makeMember = (kind, value, world) => MAKERS[kind](value, world);
