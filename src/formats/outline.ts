import { TextQueue } from './text-queue';

/** A stretch of a text, the end not included. */
export type Stretch = [start: number, end: number];

/** A recording file without its updates, which are nearly all of it. */
export interface Outline {
  /**
   * The file's text with each run of updates replaced by the run's index in `runs`. If the file is cut off, so is this
   * text.
   */
  text: string;
  /** Where the runs are in the file's text. Each is one or more whole updates, with commas between them. */
  runs: Stretch[];
}

/** The updates are in the fourth bracket: `{"recordings": [{"updates": [`. */
const UPDATES_DEPTH = 4;
const KEY_AT_DEPTH = [undefined, 'recordings', undefined, 'updates'];
const MAX_KEY = 16;
/** Short updates are parsed together, up to about this many characters. */
const RUN_LENGTH = 1 << 16;
/** A text with this much before its first update is taken for a plain state. */
const MAX_PREAMBLE = 1 << 22;

const [QUOTE, BACKSLASH, COMMA, SLASH, SPACE] = [...'"\\,/ '].map((char) => char.charCodeAt(0));
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [...'[]{}'].map((char) => char.charCodeAt(0));

/**
 * Finds the updates in a recording's text, which it takes piece by piece and in any layout. It only follows strings and
 * brackets. Whether the parts are valid JSON is for `JSON.parse` to say.
 */
export class Outliner {
  private readonly runs: Stretch[] = [];
  private text = '';
  /** The text since the last whole update, or since the start. It is dropped if it turns out to be part of a run. */
  private readonly pending = new TextQueue();

  private depth = 0;
  private isInString = false;
  private isEscaped = false;
  /** The start of the last string at each depth above the updates. Before a bracket, that is the bracket's key. */
  private readonly keys: string[] = [];
  private isInUpdates = false;
  private updateStart = 0;
  /** The run that the next update may join. */
  private openRun: Stretch | undefined;

  /** Returns false for a text that has to be read whole: it has comments, is broken, or is no recording. */
  take(piece: string): boolean {
    const offset = this.pending.end;
    this.pending.push(piece);
    for (let index = this.isInString ? this.skipString(piece, 0) : 0; index < piece.length;) {
      const code = piece.charCodeAt(index++);
      if (code === QUOTE) {
        if (this.depth < UPDATES_DEPTH) this.keys[this.depth] = '';
        index = this.skipString(piece, index);
      } else if (code === OPEN_LIST || code === OPEN_OBJECT) {
        if (this.depth++ <= UPDATES_DEPTH) this.open(code, offset + index - 1);
      } else if (code === CLOSE_LIST || code === CLOSE_OBJECT) {
        if (--this.depth <= UPDATES_DEPTH) this.close(offset + index);
      } else if (code === SLASH) return false;
      else if (this.depth === UPDATES_DEPTH && this.isInUpdates && code > SPACE && code !== COMMA) return false;
    }
    return this.runs.length > 0 || this.isInUpdates || this.pending.end < MAX_PREAMBLE;
  }

  finish(): Outline {
    return { text: this.text + this.pending.takeUpTo(this.pending.end), runs: this.runs };
  }

  /** Gives the index after the string's closing quote, or the piece's length if the string goes on. */
  private skipString(piece: string, start: number): number {
    let index = this.isEscaped ? start + 1 : start;
    for (let code; index < piece.length && (code = piece.charCodeAt(index)) !== QUOTE;) {
      index += code === BACKSLASH ? 2 : 1;
    }
    this.isEscaped = index > piece.length;
    this.isInString = index >= piece.length;
    if (this.depth < UPDATES_DEPTH && this.keys[this.depth].length < MAX_KEY) {
      this.keys[this.depth] += piece.slice(start, Math.min(index, start + MAX_KEY));
    }
    return Math.min(index + 1, piece.length);
  }

  private open(bracket: number, position: number): void {
    if (this.depth > UPDATES_DEPTH) this.updateStart = position;
    else if (this.depth === UPDATES_DEPTH) {
      this.isInUpdates = bracket === OPEN_LIST && KEY_AT_DEPTH.every((key, depth) => !key || key === this.keys[depth]);
    }
  }

  private close(end: number): void {
    if (this.depth < UPDATES_DEPTH) [this.isInUpdates, this.openRun] = [false, undefined];
    if (!this.isInUpdates) return;
    const before = this.pending.takeUpTo(this.updateStart);
    this.pending.takeUpTo(end);
    if (this.openRun && this.openRun[1] - this.openRun[0] < RUN_LENGTH) this.openRun[1] = end;
    else {
      // A slice of a piece would keep the whole piece in memory, and a parsed string is a copy.
      this.text += JSON.parse(JSON.stringify(`${before}${this.runs.length}`));
      this.runs.push((this.openRun = [this.updateStart, end]));
    }
  }
}
