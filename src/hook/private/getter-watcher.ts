/** Takes a ref, or the object behind a reactive one, that the getter of this name has read in `compute`. */
export type Offer = (name: string, source: object, isRef: boolean, compute?: object) => void;

/** Finds what the getters of Pinia stores read, without running one. Each major version of Vue has its own way. */
export interface GetterWatcher {
  /** The store's setup function is about to run. Call the result when it has. */
  beginSetup(store: object): () => void;
  follow(store: object, offer: Offer): void;
}
