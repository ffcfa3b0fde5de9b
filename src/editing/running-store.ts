import type { SendCommand } from '../client/replies';
import type { Recording } from '../model/recording';
import type { Edit, EditResult } from '../protocol/experiment-commands';
import type { ModuleInfo, StoreStatus } from '../protocol/messages';

/** A store in a running page, as much of it as an edit needs. The fields follow the page as its messages come. */
export interface RunningStore {
  readonly recording: Recording;
  readonly modules: readonly ModuleInfo[];
  readonly live: { readonly status: StoreStatus; readonly command: SendCommand };
}

/** Waits until the recording has the app's state in full, and gives the entry that holds it. */
export async function catchUp({ live }: RunningStore): Promise<number> {
  await live.command('catchUp', {});
  return live.status.position;
}

export async function sendEdit({ live }: RunningStore, edit: Edit): Promise<EditResult> {
  return live.command('edit', edit);
}

/** Whether the app has the state of this entry. */
export function isAppAt({ live, recording }: RunningStore, entry: number): boolean {
  const { position } = live.status;
  for (let number = Math.max(entry, position); number > Math.min(entry, position); number--) {
    if (recording.log.get(number)?.changes.length !== 0) return false;
  }
  return true;
}
