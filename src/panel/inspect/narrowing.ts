import * as v from 'valibot';
import { computed, type ComputedRef, type Ref } from 'vue';
import type { Entry } from '../../model/entry';
import { createMatcher, parseFilter, type Filter } from '../../model/filter';
import type { Recording } from '../../model/recording';
import type { EntryTest } from '../app/contribution';
import type { Panel } from '../app/panel';
import { WeakValues } from '../app/weak-values';
import type { TimeSpan } from './activity';

/** All that keeps entries out of the timeline. */
export interface Narrowing {
  readonly filter: ComputedRef<Filter>;
  /** Labels, remembered for each site. */
  readonly mutes: Ref<string[]>;
  /** False while the filter asks for a path or a type: a muted type may be the very one that is looked for. */
  readonly mutesApply: ComputedRef<boolean>;
  /** The time that was brushed in each history. */
  readonly brushes: WeakValues<Recording, TimeSpan>;
  setMuted(label: string, muted: boolean): void;
  /** Replaces the filter's text and lifts the brush, so that the answer is whole. */
  ask(text: string): void;
  testFor(recording: Recording): EntryTest | undefined;
}

export function createNarrowing(panel: Panel): Narrowing {
  const filter = computed(() => parseFilter(panel.filter.value));
  const mutes = panel.memory.site('mutes', v.array(v.string()), []);
  const mutesApply = computed(
    () => !filter.value.terms.some(({ is, negated }) => !negated && (is === 'path' || is === 'type')),
  );
  const brushes = new WeakValues<Recording, TimeSpan>();

  return {
    filter,
    mutes,
    mutesApply,
    brushes,
    setMuted(label, muted) {
      mutes.value = [...mutes.value.filter((other) => other !== label), ...(muted ? [label] : [])];
    },
    ask(text) {
      panel.filter.value = text;
      if (panel.sources.picked) brushes.delete(panel.sources.picked.recording);
    },
    testFor(recording) {
      const tests: EntryTest[] = [];
      const [brush, muted] = [brushes.get(recording), new Set(mutesApply.value ? mutes.value : [])];
      if (brush) tests.push(({ time }) => time >= brush.start && time <= brush.end);
      if (muted.size > 0) tests.push(({ kind, label }) => kind === 'base' || !muted.has(label));
      if (filter.value.terms.length > 0) tests.push(createMatcher(recording, filter.value));
      return tests.length > 0 ? (entry) => tests.every((passes) => passes(entry)) : undefined;
    },
  };
}

/** The filter that lists the entries of this kind and label. */
export function typeFilter({ kind, label }: Pick<Entry, 'kind' | 'label'>): string {
  return `kind:${kind} type:${/^[^\s"']+$/.test(label) ? label : JSON.stringify(label)}`;
}
