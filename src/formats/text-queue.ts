/** The part of a long text that has arrived and has not been used yet. Positions count from the start of the whole text. */
export class TextQueue {
  private readonly pieces: string[] = [];
  private start = 0;
  private length = 0;

  /** The position after the last character that has arrived. */
  get end(): number {
    return this.start + this.length;
  }

  push(piece: string): void {
    this.pieces.push(piece);
    this.length += piece.length;
  }

  /** Removes the text before `position`, which must have arrived, and returns it. */
  takeUpTo(position: number): string {
    let taken = '';
    while (this.start + taken.length < position) {
      const [first] = this.pieces;
      const wanted = position - this.start - taken.length;
      taken += first.slice(0, wanted);
      if (wanted < first.length) this.pieces[0] = first.slice(wanted);
      else this.pieces.shift();
    }
    this.start += taken.length;
    this.length -= taken.length;
    return taken;
  }
}
