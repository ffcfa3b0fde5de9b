import { watch } from 'vue';
import type { Entry } from '../../model/entry';
import type { Panel } from '../app/panel';
import type { Source } from '../app/source';
import { formatTime } from '../ui/format';
import { keepParts, pathKey, takeParts, type KeptPart } from './kept-state';
import { catchUp, isLive, siteOf, type LiveSource } from './live';
import { loadPart } from './load-state';

/** Each holds a whole history in the panel's memory. */
const MAX_EARLIER_HISTORIES = 5;
const LABEL = 'State kept on reload';
/** Some actions never end. */
const MAX_WAIT_MS = 5000;
const POLL_MS = 50;

/** A store whose page has gone. */
interface Departed {
  source: LiveSource;
  time: number;
  /** Kept from an even earlier page, and never loaded into this one. */
  unused: KeptPart[];
}

export function keepsState({ boot }: Panel, source: Source | undefined): boolean {
  const site = siteOf(source);
  return site !== undefined && boot.read(site).keepState === true;
}

/** The same for the same store after a reload. */
function identity({ live: { frame, info } }: LiveSource): string {
  return JSON.stringify([frame.origin, frame.isTop || frame.label, info.library, info.ordinal]);
}

/** Lets the actions that have just begun end, or the app's first fetch would overwrite what is put back. */
async function awaitActions(source: LiveSource, isWanted: () => boolean): Promise<void> {
  const isRunning = ({ outcome, time }: Entry): boolean =>
    outcome?.status === 'pending' && Date.now() - time < MAX_WAIT_MS;
  for (const deadline = Date.now() + MAX_WAIT_MS; Date.now() < deadline && isWanted();) {
    await catchUp(source);
    if (!source.recording.log.entries.some(isRunning)) return;
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
}

/** Gives each store the state of the one that it follows. `report` gets what could not be restored. */
export function keepStateOnReload(panel: Panel, report: (problems: string[]) => void): void {
  const { sources, messages } = panel;
  const departed = new Map<string, Departed>();
  const waiting = new Map<Source, { parts: KeptPart[]; stop(): void }>();
  const histories: Source[] = [];

  watch(
    () => sources.all,
    (now, before) => {
      for (const source of before.filter((source) => !now.includes(source))) leave(source);
      for (const source of now.filter((source) => !before.includes(source)).filter(isLive)) {
        // Asked now, so that storage has answered by the time that the page goes.
        keepsState(panel, source);
        const earlier = departed.get(identity(source));
        departed.delete(identity(source));
        if (earlier) void messages.attempt(() => arrive(source, earlier));
      }
    },
    { flush: 'sync' },
  );

  function leave(source: Source): void {
    const { parts = [], stop } = waiting.get(source) ?? {};
    stop?.();
    waiting.delete(source);
    if (!isLive(source) || !keepsState(panel, source)) return;
    departed.set(identity(source), { source, time: Date.now(), unused: parts });
  }

  async function arrive(source: LiveSource, { source: earlier, time, unused }: Departed): Promise<void> {
    const [from, to] = [earlier, source].map(({ live }) => new URL(live.frame.url).pathname);
    // Another page of the site may well be another app.
    if (from !== to && (await source.live.command('wasReloaded', {})) !== true) return;
    listHistory(earlier, time);
    const { recording, modules, live } = earlier;
    if (recording.pendingNodes > 0)
      throw new Error('The state was not kept: the page went before all of it had arrived.');
    const own = keepParts(recording, modules, live.status.position);
    const byPath = new Map([...own, ...unused].map((part) => [pathKey(part), part]));
    const parts = [...byPath.values()].sort((a, b) => a.path.length - b.path.length);

    let queue = Promise.resolve(true);
    const loadInTurn = (): void => void (queue = queue.then(() => messages.attempt(() => loadArrived(source))));
    waiting.set(source, { parts, stop: watch(() => source.modules, loadInTurn) });
    loadInTurn();
  }

  async function loadArrived(source: LiveSource): Promise<void> {
    const state = waiting.get(source);
    const present = new Set([{ path: [] }, ...source.modules].map(pathKey));
    if (!state?.parts.some((part) => present.has(pathKey(part)))) return;
    const isWanted = (): boolean => waiting.has(source) && keepsState(panel, source);
    // A command fails when the page goes, and the next page gets the parts.
    await awaitActions(source, isWanted).catch(() => {});
    if (!isWanted()) return void (state.parts = []);
    const at = await catchUp(source);
    const { ready, waiting: rest } = takeParts(state.parts, {
      recording: source.recording,
      modules: source.modules,
      at,
    });
    state.parts = rest;
    for (const { path, state } of ready) {
      const problems = await loadPart(source, path, state, path.length > 0 ? `${LABEL}: ${path.join('/')}` : LABEL);
      if (problems.length > 0) report(problems);
    }
  }

  function listHistory({ label, recording, modules }: Source, time: number): void {
    const name = `${label}, before the reload at ${formatTime(time).slice(0, 8)}`;
    histories.push(sources.open({ label: name, recording, modules }, { pick: false }));
    for (const oldest of histories.splice(0, histories.length - MAX_EARLIER_HISTORIES)) sources.close(oldest);
  }
}
