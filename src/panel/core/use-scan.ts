import { computed, getCurrentScope, onScopeDispose, shallowRef, watch } from 'vue';
import type { Entry } from '../../model/history/entry';
import type { Recording } from '../../model/recording';
import { createRows } from './rows';
import type { Source } from './source';

export interface Visitor {
  /** Gets each entry in log order, and gets some again if their values had not arrived. */
  visit(entry: Entry): void;
  /** Called when entries have been folded into the base. */
  trim?(): void;
}

export interface Scan<T> {
  /** Reading it makes an effect run again whenever the visitor has seen more. */
  readonly visitor: T | undefined;
  readonly isBusy: boolean;
}

/** Shows a history to a visitor in slices of time, and then each new entry. It starts over when `create`'s inputs change. */
export function useScan<T extends Visitor>(
  source: () => Source | undefined,
  create: (recording: Recording) => T | undefined,
): Scan<T> {
  const isActive = shallowRef(false);
  const recording = computed(() => source()?.recording);
  const visitor = computed(() => recording.value && create(recording.value));
  const filter = () => {
    const current = visitor.value;
    return current && ((entry: Entry) => (current.visit(entry), false));
  };
  watch(
    () => source()?.first,
    () => visitor.value?.trim?.(),
  );
  // The timeline's own scan does the slicing and the second looks. This one lists no row.
  const rows = createRows(
    () => (isActive.value ? source() : undefined),
    () => [{ filter }],
  );
  isActive.value = true;
  if (getCurrentScope()) onScopeDispose(() => (isActive.value = false));

  return {
    get visitor() {
      void rows.matches;
      return visitor.value;
    },
    get isBusy() {
      return rows.scanning;
    },
  };
}
