import { MASKED_LABEL } from './masked-leaf';

/** A shorter secret is recognised only where it is the whole string. */
export const MIN_INSIDE = 4;

function hashAt(text: string, index: number): number {
  let hash = 0;
  for (let offset = 0; offset < MIN_INSIDE; offset++) hash = (hash * 31 + text.charCodeAt(index + offset)) | 0;
  return hash & 0xffff;
}

/** A set of strings that can be found inside others, in one pass however many there are. */
export class SecretStrings {
  private readonly all = new Set<string>();
  /** By the hash of a secret's first characters: the lengths to try. */
  private readonly lengths = new Array<Set<number> | undefined>(0x10000).fill(undefined);

  add(secret: string): void {
    if (secret === '' || this.all.has(secret)) return;
    // It may turn up in a URL or a request's body as well.
    const inUrl = /\p{Surrogate}/u.test(secret) ? secret : encodeURIComponent(secret);
    for (const form of [secret, inUrl, JSON.stringify(secret).slice(1, -1)]) {
      this.all.add(form);
      if (form.length >= MIN_INSIDE) (this.lengths[hashAt(form, 0)] ??= new Set()).add(form.length);
    }
  }

  has(text: string): boolean {
    return this.all.has(text);
  }

  /** The text without the secrets of at least `minLength` characters. */
  scrub(text: string, minLength: number): string {
    if (this.all.size === 0) return text;
    let [scrubbed, covered] = ['', 0];
    for (let index = 0; index + minLength <= text.length; index++) {
      const lengths = this.lengths[hashAt(text, index)];
      if (!lengths) continue;
      for (const length of lengths) {
        const end = index + length;
        if (length < minLength || end <= covered || end > text.length || !this.has(text.slice(index, end))) continue;
        if (index >= covered) scrubbed += text.slice(covered, index) + MASKED_LABEL;
        covered = end;
      }
    }
    return covered > 0 ? scrubbed + text.slice(covered) : text;
  }
}
