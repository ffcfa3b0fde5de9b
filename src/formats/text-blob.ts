/** Text is turned into bytes this many characters at a time, so that no step is long and no text is kept. */
const BATCH_LENGTH = 1 << 19;

/** Gathers a long text as a `Blob`. */
export class TextBlob {
  private readonly blobs: Blob[] = [];
  private batch = '';

  write(text: string): void {
    this.batch += text;
    if (this.batch.length < BATCH_LENGTH) return;
    this.blobs.push(new Blob([this.batch]));
    this.batch = '';
  }

  toBlob(): Blob {
    return new Blob([...this.blobs, this.batch]);
  }
}
