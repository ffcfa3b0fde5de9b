import type { Panel } from './panel';
import type { LiveStore, Source } from './source';

export type LiveSource = Source & { live: LiveStore };

/** Whether the source is a running store that takes commands. */
export function isLive(source: Source | undefined): source is LiveSource {
  return !!source?.live && !source.live.status.fault;
}

/** Moves the selection to what an experiment has just made of the app. */
export function showOutcome({ sources, selection }: Panel, source: LiveSource): void {
  if (sources.picked !== source) return;
  const { visiting, position } = source.live.status;
  if (visiting) selection.select(position);
  else selection.follow();
}
