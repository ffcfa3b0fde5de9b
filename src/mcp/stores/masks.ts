import { KnownSecrets } from '../../formats/mask/known-secrets';
import { Mask } from '../../formats/mask/mask';
import type { Recording } from '../../model/recording';

interface Masked {
  revision: number;
  mask: Mask;
  /** With the number of secrets that were known when it was made. */
  copy?: { recording: Recording; known: number };
}

/**
 * Masks whole histories, as an export does. Tools ask only the masked copy, so no path, filter, count or error can tell
 * anything about a secret. A new entry can make an old value secret, so a history that has grown is masked again.
 */
export class Masks {
  /** What one store names as a secret, another may hold under any name, also after a reload. */
  private readonly known = new KnownSecrets();
  private readonly masked = new WeakMap<Recording, Masked>();

  /** Without `words`, nothing is masked. */
  constructor(private readonly words: readonly string[]) {}

  /** Call it with all the recordings, before asking for any. */
  update(recordings: readonly Recording[]): void {
    for (const recording of this.words.length > 0 ? recordings : []) {
      const { revision } = recording;
      if (this.masked.get(recording)?.revision === revision) continue;
      this.masked.set(recording, { revision, mask: new Mask(recording, this.words, this.known) });
    }
  }

  maskOf(recording: Recording): Mask | undefined {
    return this.masked.get(recording)?.mask;
  }

  copyOf(recording: Recording): Recording {
    // An old mask would let the secrets of newer entries through.
    this.update([recording]);
    const masked = this.masked.get(recording);
    if (!masked) return recording;
    const known = this.known.size;
    if (masked.copy?.known !== known) masked.copy = { recording: masked.mask.copy(), known };
    return masked.copy.recording;
  }
}
