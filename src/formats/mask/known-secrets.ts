/** A shorter secret is recognised only where it is the whole string. */
export const MIN_INSIDE = 4;
/** Enough of a long secret to recognise it in a text that was cut short. */
const START = 12;

export type Secret = string | number | bigint;
/** A part of a text, the end not included. */
export type Span = [start: number, end: number];

function hashAt(text: string, index: number): number {
  let hash = 0;
  for (let offset = 0; offset < MIN_INSIDE; offset++) hash = (hash * 31 + text.charCodeAt(index + offset)) | 0;
  return hash & 0xffff;
}

/** Secret values, to be recognised where no name gives them away. A text takes one pass, however many there are. */
export class KnownSecrets {
  private readonly strings = new Set<string>();
  private readonly numbers = new Set<number | bigint>();
  private readonly starts = new Set<string>();
  /** By the hash of a secret's first characters: the lengths to try. */
  private readonly lengths = new Array<Set<number> | undefined>(0x10000).fill(undefined);

  add(secret: Secret): void {
    const text = String(secret);
    // A small number is everywhere, and means something else there.
    if (text === '' || this.strings.has(text) || (typeof secret !== 'string' && !/^\d{4}/.test(text))) return;
    if (/^[1-9]\d{3,19}$/.test(text)) this.numbers.add(Number(text)).add(BigInt(text));
    // It may turn up in a URL or a request's body as well.
    const inUrl = /\p{Surrogate}/u.test(text) ? text : encodeURIComponent(text);
    const inForm = new URLSearchParams({ '': text }).toString().slice(1);
    const withoutScheme = text.replace(/^(Bearer|Basic|Token) +(?=\S)/i, '');
    for (const form of [text, inUrl, inForm, JSON.stringify(text).slice(1, -1), withoutScheme]) {
      this.strings.add(form);
      if (form.length >= MIN_INSIDE) (this.lengths[hashAt(form, 0)] ??= new Set()).add(form.length);
      if (form.length > START) this.starts.add(form.slice(0, START));
    }
  }

  has(value: Secret): boolean {
    return typeof value === 'string' ? this.strings.has(value) : this.numbers.has(value);
  }

  /** Where the text has secrets of at least `MIN_INSIDE` characters. */
  spansIn(text: string): Span[] {
    const spans: Span[] = [];
    if (this.strings.size === 0) return spans;
    for (let index = 0; index + MIN_INSIDE <= text.length; index++) {
      const lengths = this.lengths[hashAt(text, index)];
      if (!lengths) continue;
      let longest = 0;
      for (const length of lengths) {
        if (length > longest && index + length <= text.length && this.strings.has(text.slice(index, index + length)))
          longest = length;
      }
      if (longest > 0) spans.push([index, index + longest]);
    }
    return spans;
  }

  hasStartIn(text: string): boolean {
    for (let index = 0; index + START <= text.length; index++) {
      if (this.starts.has(text.slice(index, index + START))) return true;
    }
    return false;
  }
}
