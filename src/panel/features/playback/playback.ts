import * as v from 'valibot';
import { shallowRef, watch, type Ref } from 'vue';
import type { Panel } from '../../core/panel';
import { perPanel } from '../../core/per-panel';
import { isLive, type LiveSource } from '../../core/live-source';
import { PACES, play, type Pace } from './play';

export interface Playback {
  readonly pace: Ref<Pace>;
  isPlaying(): boolean;
  canPlay(): boolean;
  toggle(): Promise<void>;
}

export const playbackOf = perPanel(createPlayback);

function createPlayback({ sources, controls, selection, memory }: Panel): Playback {
  const pace = memory.global<Pace>('pace', v.picklist(PACES.map(({ pace }) => pace)), 1);
  const running = shallowRef<AbortController>();

  async function start(source: LiveSource): Promise<void> {
    const stop = (running.value = new AbortController());
    const { live, recording } = source;
    const { visiting, at, present } = live.status;
    let [before, target] = [at, visiting && at < present ? at : source.first];
    const jump = async (entry: number): Promise<void> => {
      target = entry;
      if (!(await controls.jump(entry))) stop.abort();
      before = entry;
    };
    await jump(target);
    // The user has taken over: another store, a jump of their own, or the end of the visit.
    const unwatch = watch(
      () => sources.picked === source && live.status.visiting && [before, target].includes(live.status.at),
      (isOnCourse) => isOnCourse || stop.abort(),
    );
    await play(
      { log: recording.log, present: () => live.status.present, pace: () => pace.value, jump },
      target,
      stop.signal,
    );
    unwatch();
    if (running.value === stop) running.value = undefined;
    if (sources.picked === source && !live.status.visiting) selection.follow();
  }

  return {
    pace,
    isPlaying: () => running.value !== undefined,
    canPlay: () => isLive(sources.picked) && sources.picked.live.status.present > sources.picked.first,
    async toggle() {
      const source = sources.picked;
      if (running.value) running.value = void running.value.abort();
      else if (isLive(source)) await start(source);
    },
  };
}
