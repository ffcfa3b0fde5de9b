import { contentOfRef } from '../../reactivity/ref-fields';
import { asyncDataOf, type NuxtApp } from './internals';

/** Nuxt keeps a key's last result in its payload too, and `useNuxtData` shows that while the key has no data. */
export class PayloadData {
  private readonly hidden = new Map<string, unknown>();

  /** Call it after each jump. It takes the results out of the payload that the past did not have yet. */
  follow(nuxt: NuxtApp, isInPast: boolean): void {
    const results = nuxt.payload.data;
    for (const [key, result] of this.hidden) results[key] ??= result;
    this.hidden.clear();
    for (const [key, { data }] of isInPast ? asyncDataOf(nuxt) : []) {
      if ((contentOfRef(data) ?? null) !== null || results[key] === undefined) continue;
      this.hidden.set(key, results[key]);
      results[key] = undefined;
    }
  }
}
