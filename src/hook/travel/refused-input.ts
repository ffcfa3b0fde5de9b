import { atRest } from '../natives';
import { isField, redrawField } from '../reactivity/form-fields';
import type { RecordedStore } from '../recording/recorded-store';

const EVENTS = ['click', 'input', 'change'];

/** Takes the user's input back out of a form field when the store's lock has refused the resulting write. */
export function takeBackRefusedInput(store: RecordedStore): void {
  // Weak, so that the window's listeners keep no store in memory.
  const weakStore = new WeakRef(store);
  const listener = listenerFor(weakStore);
  for (const type of EVENTS) globalThis.addEventListener?.(type, listener, true);
}

function listenerFor(weakStore: WeakRef<RecordedStore>): (event: Event) => void {
  return function listener(event) {
    const store = weakStore.deref();
    if (!store) return event.currentTarget?.removeEventListener(event.type, listener, true);
    if (!store.isLocked) return;
    const [field] = event.composedPath();
    if (!isField(field) || (event.type === 'click' && field.type !== 'checkbox' && field.type !== 'radio')) return;
    // A `change` event does not leave its shadow root.
    const root = field.getRootNode();
    if (root instanceof ShadowRoot) root.addEventListener('change', listener, true);

    const { refused } = store;
    const redraw = (): void => {
      if (store.refused <= refused) return;
      try {
        redrawField(field);
      } catch {
        // The field keeps the input, which is no reason to stop recording.
      }
    };
    atRest(redraw);
  };
}
