import { ABSENT } from '../../model/graph/graph';
import type { Recorder } from '../history/recorder';
import { wrapMethod } from '../natives';
import type { Vue2Class } from '../reactivity/vue2-barrier';

const recordersByVue = new WeakMap<Vue2Class, Set<WeakRef<Recorder>>>();

/**
 * Records an event on a Vue 2 event bus, which is an instance without a parent, as the cause of its listeners' writes.
 */
export function followEvents(Vue: Vue2Class, recorder: Recorder): void {
  const known = recordersByVue.get(Vue);
  if (known) return void known.add(new WeakRef(recorder));
  wrapEmit(Vue, new Set([new WeakRef(recorder)]));
}

/** The recorders are held weakly, so that the history of an ended store can be freed. */
function wrapEmit(Vue: Vue2Class, references: Set<WeakRef<Recorder>>): void {
  recordersByVue.set(Vue, references);
  wrapMethod(
    Vue.prototype,
    '$emit',
    (emit) =>
      function (...args) {
        const [label] = args;
        if (this.$parent || typeof label !== 'string' || label.startsWith('hook:')) return emit.apply(this, args);
        const payload = args.length > 2 ? args.slice(1) : args.length === 2 ? args[1] : ABSENT;
        for (const reference of references) if (!reference.deref()) references.delete(reference);
        const recorders = Array.from(references, (reference) => reference.deref() as Recorder);
        const frames = recorders.map((each) => each.open({ kind: 'event', label, payload, owns: false }));
        try {
          return emit.apply(this, args);
        } finally {
          frames.forEach((frame, index) => recorders[index].close(frame));
        }
      },
  );
}
