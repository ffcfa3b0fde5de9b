/** Reports a source that a getter has read: a ref, or the object behind a reactive proxy. `compute` did the reading. */
export type Offer = (name: string, source: object, isRef: boolean, compute?: object) => void;

/** Finds what a store's getters read, without running them. Each major version of Vue has its own way. */
export interface GetterWatcher {
  /** Call this just before a store's setup function runs, and call the returned function just after. */
  beginSetup(store: object): () => void;
  follow(store: object, offer: Offer): void;
}
