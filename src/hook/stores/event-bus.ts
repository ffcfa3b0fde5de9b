import { ABSENT } from '../../model/graph';
import type { Recorder } from '../history/recorder';
import { wrapMethod } from '../natives';
import type { Vue2Class } from '../reactivity/vue2-barrier';

const recordersByVue = new WeakMap<Vue2Class, Recorder[]>();

/** Makes an `$emit` on a Vue 2 instance without a parent the cause of what its listeners do to the store. */
export function followEvents(Vue: Vue2Class, recorder: Recorder): void {
  const known = recordersByVue.get(Vue);
  if (known) return void known.push(recorder);
  const recorders = [recorder];
  recordersByVue.set(Vue, recorders);
  wrapMethod(
    Vue.prototype,
    '$emit',
    (emit) =>
      function (...args) {
        const [label] = args;
        if (this.$parent || typeof label !== 'string' || label.startsWith('hook:')) return emit.apply(this, args);
        const payload = args.length > 2 ? args.slice(1) : args.length === 2 ? args[1] : ABSENT;
        const frames = recorders.map((each) => each.open({ kind: 'event', label, payload, owns: false }));
        try {
          return emit.apply(this, args);
        } finally {
          frames.forEach((frame, index) => recorders[index].close(frame));
        }
      },
  );
}
