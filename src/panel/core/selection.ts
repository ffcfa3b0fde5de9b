import { computed, shallowRef } from 'vue';
import type { Entry } from '../../model/history/entry';
import type { Recording } from '../../model/recording';
import type { Rows } from './rows';
import type { Source } from './source';
import { WeakValues } from './weak-values';

export interface EntryRange {
  first: number;
  last: number;
}

/** The entry or range that the user is looking at. Each history has its own selection. The fields are reactive. */
export interface Selection {
  /** The selected entry; in a range, its last. */
  readonly entry: Entry | undefined;
  /** Two entries or more, both ends included. */
  readonly range: EntryRange | undefined;
  /** The end of the range that moves, or the one selected entry. */
  readonly focus: number | undefined;
  /** Nothing has been picked, so the newest entry is shown. */
  readonly following: boolean;
  /** Counts the requests to bring the selection into view. */
  readonly reveals: number;
  select(number: number): void;
  /** Selects from the entry picked last to this one. */
  extend(number: number): void;
  follow(): void;
}

interface Pick {
  anchor: number;
  focus: number;
}

export function createSelection(picked: () => Source | undefined, rows: Rows): Selection {
  const picks = new WeakValues<Recording, Pick>();
  const reveals = shallowRef(0);

  const pick = computed(() => {
    const source = picked();
    return source && picks.get(source.recording);
  });
  const end = (name: keyof Pick) => (): number | undefined => {
    const source = picked();
    if (!source) return undefined;
    if (pick.value) return Math.max(pick.value[name], source.first);
    const status = source.live?.status;
    // After a return to the present, the newest entries are those that the visit left behind.
    if (status && !status.visiting && status.position < source.last && rows.matches === undefined)
      return status.position;
    return (rows.scanning ? undefined : rows.numberAt(rows.count - 1)) ?? source.last;
  };
  const [anchor, focus] = [computed(end('anchor')), computed(end('focus'))];

  const range = computed(() => {
    const [from, to] = [anchor.value, focus.value];
    if (from === undefined || to === undefined || from === to) return undefined;
    return { first: Math.min(from, to), last: Math.max(from, to) };
  });
  const entry = computed(() => {
    const source = picked();
    if (!source) return undefined;
    // Folding replaces the entry that becomes the base.
    const number = Math.max(range.value?.last ?? focus.value ?? 0, source.first, source.recording.log.first);
    return source.recording.log.get(number);
  });

  function set(value: Pick | undefined): void {
    const source = picked();
    if (!source) return;
    if (value && !source.recording.log.get(value.focus)) return;
    picks.set(source.recording, value);
    reveals.value++;
  }

  return {
    get entry() {
      return entry.value;
    },
    get range() {
      return range.value;
    },
    get focus() {
      return focus.value;
    },
    get following() {
      return !pick.value;
    },
    get reveals() {
      return reveals.value;
    },
    select: (number) => set({ anchor: number, focus: number }),
    extend: (number) => set({ anchor: anchor.value ?? number, focus: number }),
    follow: () => set(undefined),
  };
}
