import { shallowReactive } from 'vue';
import { mistakeOf, type Mistake } from '../../ui/forms/mistake';
import { databaseShelf, SavedStates, type SavedState } from './saved-states';

export interface SavedList {
  /** `undefined` until storage has answered. */
  all: SavedState[] | undefined;
  mistake: Mistake | undefined;
  /** Runs a task, keeps its error, and lists the states again. */
  attempt(task: (saved: SavedStates) => Promise<unknown>): Promise<void>;
}

let shared: SavedStates | undefined;

export function useSavedStates(): SavedList {
  const list: SavedList = shallowReactive({
    all: undefined,
    mistake: undefined,
    async attempt(task) {
      list.mistake = undefined;
      try {
        await task((shared ??= new SavedStates(databaseShelf())));
        list.all = await shared.list();
      } catch (error) {
        list.mistake = mistakeOf(error, '');
      }
    },
  });
  void list.attempt(async () => {});
  return list;
}
