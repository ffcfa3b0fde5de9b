import type { StartRecording } from '../../recording/recorded-store';

/** Where and when an object was seen. */
export interface Sighting {
  /** The component, element or other object on which it was seen. */
  holder: object;
  /** The app may have used the object before the hook came. */
  isLate: boolean;
}

/** Offers an object to the finders of all libraries. */
export type Report = (candidate: unknown, sighting: Sighting) => void;

/** Recognises one library's stores. Each `stores/<library>/adapter.ts` exports one as `finder`. */
export interface Finder<Instance extends object = object> {
  /** The property under which Vue 2 components have the instance. A Vue 3 app is tried itself, and so is all that any app provides. */
  readonly componentKey?: string;
  /** Where a Vue 2 component has the stores of several libraries, this library's store is listed first. */
  readonly comesFirst?: boolean;
  /**
   * Arranges for `report` to hear of each instance that is made from now on, unless that can wait for a Vue 3 app to mount.
   * `isLate`: the page is running already. `scan` looks through the mounted apps.
   */
  listen?(report: Report, isLate: boolean, scan: () => void): void;
  /** Must test for a brand or a prototype, and run none of the app's code: the candidate may be any object. */
  recognises(candidate: object, sighting: Sighting): candidate is Instance;
  /** Makes the adapter, which calls `startRecording`. Runs once for each instance. */
  attach(instance: Instance, startRecording: StartRecording, sighting: Sighting, report: Report): void;
  /** Names one of the library's own objects that lies in a state, so that the object is recorded by reference. */
  labelOf?(raw: object): string | undefined;
}
