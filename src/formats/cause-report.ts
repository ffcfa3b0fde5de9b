import { actBehind } from '../model/effects/act';
import { effectTree, withConsequences, type ListedEffect } from '../model/effects/effect-tree';
import { isNeedless } from '../model/effects/needless';
import type { Entry } from '../model/history/entry';
import type { Recording } from '../model/recording';
import { withoutUndefined } from './entry-report';
import type { EffectReport, EntryReport } from './report-types';

export type CauseReport = Pick<
  EntryReport,
  'route' | 'act' | 'actInferred' | 'effects' | 'effectsCut' | 'needless' | 'watcher' | 'origins'
>;

/** Where an entry was made, what led to it and what it led to, as plain data for scripts and tests. */
export function reportCauseAndEffect(recording: Recording, entry: Entry): CauseReport {
  const { route, watcher, origins } = entry;
  const entries = withConsequences(recording, entry);
  const found = actBehind(recording.log, entry);
  return withoutUndefined({
    route,
    act: found?.act,
    actInferred: found?.isInferred || undefined,
    watcher,
    origins,
    effects: entry.effects && effectTree(recording, entries).map(reportEffect),
    effectsCut: entries.some(({ effects }) => effects?.isCut) || undefined,
    needless: isNeedless(recording, entry) || undefined,
  });
}

function reportEffect({ kind, name, duration, parent, isShared, paths: findPaths }: ListedEffect): EffectReport {
  const { paths, hasMore } = findPaths();
  const [morePaths, shared] = [hasMore || undefined, isShared || undefined];
  return withoutUndefined({ kind, name, duration, paths, morePaths, parent, shared });
}
