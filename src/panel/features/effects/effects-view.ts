import { effectTree, withConsequences, type ListedEffect } from '../../../model/effects/effect-tree';
import { isNeedless } from '../../../model/effects/needless';
import type { Entry } from '../../../model/history/entry';
import type { Recording } from '../../../model/recording';
import type { EntryRange } from '../../core/selection';
import type { Source } from '../../core/source';
import { formatDuration, plural } from '../../ui/format';

const NEEDS = 'Effects need Vue 3.5 or later, or Vue 2.6 or 2.7.';

/** All that the Effects tab shows of some entries. */
export interface EffectsView {
  effects: ListedEffect[];
  /** The counts and the time, in a few words. */
  totals: string;
  /** The numbers of the entries that re-rendered components and changed nothing. */
  needless: number[];
  /** The numbers of the entries that these entries' watchers made. */
  reactions: number[];
  /** Why the list may be incomplete. */
  gap: string | undefined;
  /** Why there is no list. */
  nothing: [title: string, reason: string] | undefined;
}

export function entriesOf(recording: Recording, entry: Entry, range: EntryRange | undefined): Entry[] {
  return range ? recording.log.between(range.first, range.last) : withConsequences(recording, entry);
}

export function effectsView(source: Source, entries: readonly Entry[]): EffectsView {
  const { recording } = source;
  const effects = effectTree(recording, entries);
  const reactions = entries.flatMap(({ number }) => recording.reactionsTo(number).map((reaction) => reaction.number));
  return {
    effects,
    totals: totalsOf(effects),
    needless: entries.filter((entry) => isNeedless(recording, entry)).map(({ number }) => number),
    reactions: [...new Set(reactions)].sort((a, b) => a - b),
    gap: gapIn(entries),
    nothing: effects.length > 0 ? undefined : whyNone(source, entries),
  };
}

const hasAppWrites = ({ kind }: Entry): boolean => kind !== 'base' && kind !== 'travel';

function totalsOf(effects: ListedEffect[]): string {
  const renders = effects.filter(({ kind }) => kind === 'render').length;
  const watchers = effects.length - renders;
  const counts = [renders > 0 && plural(renders, 'render'), watchers > 0 && plural(watchers, 'watcher')];
  const time = effects.reduce((sum, { duration }) => sum + duration, 0);
  return `${counts.filter(Boolean).join(' and ')}, ${formatDuration(time)}`;
}

function gapIn(entries: readonly Entry[]): string | undefined {
  if (entries.some(({ effects }) => effects?.isCut)) {
    return 'The app made more effects due in one tick than Storescope follows, so some may be missing.';
  }
  const unfollowed = entries.filter((entry) => hasAppWrites(entry) && !entry.effects);
  return unfollowed.length > 0
    ? `The effects of ${plural(unfollowed.length, 'entry', 'entries')} among these were not recorded.`
    : undefined;
}

function whyNone({ live }: Source, entries: readonly Entry[]): [string, string] {
  const [first] = entries;
  if (live && !live.status.followsEffects) return ['Not available on this Vue', NEEDS];
  if (!entries.some(hasAppWrites)) {
    return first.kind === 'base'
      ? ['The history starts here', 'Each later entry shows what it re-rendered.']
      : ['A jump', 'What a jump re-renders is not recorded.'];
  }
  if (!entries.some(({ effects }) => effects)) {
    const when = 'Effects are followed only while recording is on, and a panel or a test is connected.';
    return ['Not recorded', live ? `${when} Do it again to see them.` : `${when} ${NEEDS}`];
  }
  const gap = gapIn(entries);
  if (gap) return ['None recorded', gap];
  const isRunning = first.outcome?.status === 'pending';
  return [isRunning ? 'No effects yet' : 'No effects', 'No component re-rendered, and no watcher ran.'];
}
