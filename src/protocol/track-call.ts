/**
 * `track` adds its calls to a Set under this global symbol, and deletes each when its scope ends. The hook takes over the
 * Set's `add` and `delete`. An app and the hook may be of different releases, so these shapes must not change.
 */
export const TRACK_CALLS = 'storescope.track';

/** `false` stands for a value that is no object. */
export type WeakValue = WeakRef<object> | false;

/** It holds the app's objects weakly, because a hook may never come. */
export interface TrackCall {
  name: string;
  /** The call was made in a component or an effect scope. */
  scoped: boolean;
  state: WeakValue;
  /** The members of a composable's result. The app may take the result apart, and keep only these. */
  members: [key: string, value: WeakValue][];
  /** The `ref` function of the app's Vue. */
  ref: (value: object) => { value: object };
}
