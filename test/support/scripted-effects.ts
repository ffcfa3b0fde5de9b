import { EffectsBuilder } from '../../src/model/history/effects';

/** An entry's effects, from those fields of each that a test cares about. */
export function effectsFrom(...effects) {
  const builder = new EffectsBuilder();
  const usual = {
    kind: 'render',
    name: 'View',
    component: 1,
    duration: 1,
    leader: 0,
    sharers: 1,
    reads: [],
    readsMore: false,
  };
  effects.forEach((effect, index) => builder.add({ ...usual, id: index + 1, ...effect }));
  return builder.build();
}
