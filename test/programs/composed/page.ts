import { among } from '../page/values';
import { isVue2, kit, mount, Pinia, Vue } from '../page/vue';
import { isCustom } from './kinds';
import { kindHere, makeMember, runs } from './members';

/** Starts an app of composed stores. It knows nothing of the hook: all that it tells is what it has rendered. */
function startComposed({ stores: plans }) {
  const pinia = kit.pinia();
  let counter = 0;
  Object.assign(runs, { computed: 0, custom: 0 });
  /** No two values are equal, so a value that is put back is the right one. */
  const newValue = (pick) => among([++counter, [counter], { n: counter }], pick);
  const world = { shared: [Vue.ref(newValue(1)), Vue.ref(newValue(2))], timers: new Set() };
  const version = Vue.ref(0);
  let view = {};
  /** Since they were last taken: what has happened to which member, as `[store.key, event]`. */
  const events = [];

  const slots = plans.map(({ isSetup, kinds, isHidden }, index) => ({
    id: `s${index}`,
    isSetup,
    isHidden,
    kinds: kinds.map((kind) => (isSetup ? kindHere(kind) : 'option')),
    generation: 0,
  }));

  function create(slot) {
    const actions = {
      run: (body) => body(),
      async later(body) {
        await undefined;
        body();
      },
    };
    const entries = (make) => Object.fromEntries(slot.kinds.map((kind, at) => [`m${at}`, make(kind, at)]));
    Object.assign(slot, { members: [], swapped: [], generation: slot.generation + 1 });
    const setup = () => ({
      ...entries((kind, at) => (slot.members[at] = makeMember(kind, newValue(at), world)).exposed),
      ...actions,
    });
    const options = { state: () => entries((_, at) => newValue(at)), actions };
    slot.store = Pinia.defineStore(slot.id, slot.isSetup ? setup : options)(pinia);
    version.value++;
  }

  function write(slot, [operation, which, pick]) {
    const at = which % slot.kinds.length;
    const [{ store, swapped }, key, kind] = [slot, `m${at}`, slot.kinds[at]];
    const viaStore = { get: () => store[key], set: (value) => (store[key] = value) };
    const member = swapped[at] || kind === 'option' ? viaStore : slot.members[at];
    events.push([`${slot.id}.${key}`, 'write']);
    if (operation === 'swap' && ['option', 'ref', 'shared', 'reactive'].includes(kind)) {
      events.push([`${slot.id}.${key}`, 'swap']);
      swapped[at] = Vue.ref(newValue(pick));
      store[key] = kind === 'reactive' ? { value: newValue(pick) } : swapped[at];
    } else if (operation === 'swapped' && swapped[at]) swapped[at].value = newValue(pick);
    else if (operation !== 'inside' || kind === 'shallow' || isCustom(kind)) member.set(newValue(pick));
    else {
      const value = member.get();
      if (Array.isArray(value)) value.push(++counter);
      else if (typeof value === 'object' && 'n' in value) value.n = ++counter;
      else member.set(newValue(pick));
    }
  }

  const body = (slot, writes) => () => writes.forEach((each) => write(slot, each));
  const steps = {
    action: (slot, writes) => slot.store.run(body(slot, writes)),
    twoActions: (slot, writes) => writes.forEach((each) => steps.action(slot, [each])),
    direct: (slot, writes) => body(slot, writes)(),
    async: (slot, writes) => slot.store.later(body(slot, writes)),
    show(slot) {
      slot.isHidden = false;
      version.value++;
    },
    dispose(slot) {
      slot.store.$dispose();
      slot.store = undefined;
      version.value++;
    },
    remake(slot, _, pick) {
      steps.dispose(slot);
      if (pick % 2) kit.delete(pinia.state.value, slot.id);
      create(slot);
    },
  };

  const read = (slot) => slot.kinds.map((_, at) => [`${slot.id}.m${at}`, JSON.stringify(slot.store[`m${at}`])]);
  mount(pinia, () => {
    void version.value;
    view = Object.fromEntries(slots.filter(({ store, isHidden }) => store && !isHidden).flatMap(read));
  });
  slots.forEach(create);

  return {
    view: () => view,
    /** On Vue 2, recording a custom ref's slot runs its getter. */
    runs: () => ({ ...runs, custom: isVue2 || runs.custom }),
    /** For each member: its kind, which making of its store is live, and whether the page shows it. */
    members: () =>
      Object.fromEntries(
        slots.flatMap(({ id, kinds, generation, store, isHidden }) =>
          kinds.map((kind, at) => [`${id}.m${at}`, { kind, generation: store && generation, isHidden }]),
        ),
      ),
    /** The values of the plain private refs that no getter has read yet. */
    unseen: () =>
      Object.fromEntries(
        slots.flatMap(({ id, kinds, members, store, isHidden }) =>
          kinds.flatMap((kind, at) =>
            store && isHidden && !isVue2 && /^private(Object|Nested)?$/.test(kind)
              ? [[`${id}.m${at}`, JSON.stringify(members[at].get())]]
              : [],
          ),
        ),
      ),
    run([name, pick, writes]) {
      const slot = among(slots, pick);
      if (slot.store) steps[name](slot, writes, pick >> 2);
      else create(slot);
    },
    /** Lets custom refs apply the oldest value that waits. It tells whether there was one. */
    runTimer() {
      const [apply] = world.timers;
      if (apply && world.timers.delete(apply)) apply();
      return apply !== undefined;
    },
    takeEvents: () => events.splice(0),
  };
}

Object.assign(globalThis, { startComposed });
