import { shallowRef } from 'vue';
import type { CommandArgs, CommandName } from '../../protocol/commands';
import type { Boot } from './boot';
import type { Messages } from './messages';
import type { Selection } from './selection';
import { siteOf, type Source } from './source';

/**
 * Travel and recording, for the picked store. Each command shows its own error, and resolves to whether it succeeded.
 */
export interface Controls {
  /** Set while the user is asked whether to travel in a page that cannot hold everything back. Call it with the answer. */
  readonly travelQuestion: ((isAccepted: boolean) => void) | undefined;
  /** Asks that question, if the page needs it. */
  mayTravel(): Promise<boolean>;
  jump(entry: number): Promise<boolean>;
  /** Jumps, but drops a target that a later one overtakes while the page is busy. */
  scrub(entry: number): Promise<void>;
  step(direction: 1 | -1): Promise<boolean>;
  canStep(direction: 1 | -1): boolean;
  backToPresent(): Promise<boolean>;
  continueFromHere(): Promise<boolean>;
  setPaused(paused: boolean): Promise<boolean>;
  clear(): Promise<boolean>;
}

export function createControls(
  picked: () => Source | undefined,
  selection: Selection,
  boot: Boot,
  messages: Messages,
): Controls {
  let scrubTarget: number | undefined;

  const question = shallowRef<{ source: Source | undefined; answer(isAccepted: boolean): void }>();

  async function mayTravel(): Promise<boolean> {
    const source = picked();
    if (!source?.live?.visit.asksFirst) return true;
    question.value?.answer(false);
    const isAccepted = await new Promise<boolean>((resolve) => {
      question.value = { source, answer: (given) => (resolve(given), (question.value = undefined)) };
    });
    return isAccepted && send('acceptGaps', {});
  }

  async function send<Name extends CommandName>(
    name: Name,
    args: CommandArgs<Name>,
    then?: () => void,
  ): Promise<boolean> {
    const source = picked();
    const live = source?.live;
    if ((name === 'jump' || name === 'step') && live?.visit.asksFirst && !(await mayTravel())) return false;
    const succeeded = !!live && (await messages.attempt(() => live.command(name, args)));
    if (succeeded && picked() === source) then?.();
    return succeeded;
  }

  function showWhereTheAppIs(): void {
    const status = picked()?.live?.status;
    if (status) selection.select(status.at);
  }

  function jump(entry: number): Promise<boolean> {
    selection.select(entry);
    return send('jump', { entry });
  }

  return {
    get travelQuestion() {
      return question.value?.source === picked() ? question.value?.answer : undefined;
    },
    mayTravel,
    jump,
    async scrub(entry) {
      const [isBusy, source] = [scrubTarget !== undefined, picked()];
      scrubTarget = entry;
      selection.select(entry);
      if (isBusy) return;
      for (let reached: number | undefined; reached !== scrubTarget && picked() === source;) {
        reached = scrubTarget;
        if (!(await send('jump', { entry: reached }))) break;
      }
      scrubTarget = undefined;
    },
    step: (direction) => send('step', { direction }, showWhereTheAppIs),
    canStep(direction) {
      const source = picked();
      if (!source?.live || source.live.status.fault) return false;
      const { at, present, paused, visiting } = source.live.status;
      // Writes made during a pause are not in the log yet, and may be a step of their own.
      if (paused && !visiting && direction === -1) return true;
      void source.revision;
      return source.recording.log.step(at, direction, present) !== undefined;
    },
    backToPresent: () => send('backToPresent', {}, selection.follow),
    continueFromHere: () => send('continueFromHere', {}, selection.follow),
    async setPaused(paused) {
      const origin = siteOf(picked());
      if (origin) await messages.attempt(() => boot.update(origin, { paused: paused || undefined }));
      return send('pause', { paused });
    },
    clear: () => send('clear', {}, selection.follow),
  };
}
