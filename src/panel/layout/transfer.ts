import type { Source } from '../core/source';

/** How much of the history has arrived, from 0 to 1; `undefined` once all of it has. Reactive. */
export function transferShare(source: Source): number | undefined {
  void source.revision;
  const status = source.live?.status;
  if (!status || status.fault) return undefined;
  const { pendingNodes, loadedNodes, loadedSlots } = source.recording;
  const missingEntries = Math.max(0, status.present - source.last);
  if (pendingNodes + missingEntries === 0) return undefined;
  const entries = source.last - source.first + 1;
  const nodes = Math.max(status.objects, loadedNodes + pendingNodes);
  // Slots count too, or the bar would stand still while one long list arrives.
  const slots = Math.max(status.slots, loadedSlots);
  return (entries + loadedNodes + loadedSlots) / (entries + missingEntries + nodes + slots);
}
