import type { StartRecording } from '../../recording/recorded-store';

/** Where and when an object was seen. */
export interface Sighting {
  /** The component, element or other object on which it was seen. */
  holder: object;
  /** The app may have used the object before the hook came. */
  isLate: boolean;
}

/** Recognises one library's stores. Each `stores/<library>/adapter.ts` exports one as `finder`. */
export interface Finder<Instance extends object = object> {
  /** The property under which Vue 2 components have the instance. On Vue 3, all that an app provides is tried. */
  readonly componentKey?: string;
  /** Where a Vue 2 component has the stores of several libraries, this library's store is listed first. */
  readonly comesFirst?: boolean;
  /** Arranges for `report` to hear of each instance that is made from now on. `isLate`: the page is running already. */
  listen(report: (candidate: unknown, sighting: Sighting) => void, isLate: boolean): void;
  /** Must test for a brand or a prototype, and run none of the app's code: the candidate may be any object. */
  recognises(candidate: object, sighting: Sighting): candidate is Instance;
  /** Makes the adapter, which calls `startRecording`. Runs once for each instance. */
  attach(instance: Instance, startRecording: StartRecording, sighting: Sighting): void;
  /** Names one of the library's own objects that lies in a state, so that the object is recorded by reference. */
  labelOf?(raw: object): string | undefined;
}
