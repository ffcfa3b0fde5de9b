import { CutOffError, FileError } from './file-error';
import { Outliner, type Outline, type Stretch } from './outline';
import { parseJson, tryJson } from './parse-json';
import { isRecordingFile, readRecordings, startsAsRecording } from './read-recordings';
import { textPieces, type FileBytes } from './read-text';
import type { StoreRecording } from './recording-file';
import { TextQueue } from './text-queue';

export interface ReadOptions {
  limit?: number;
  /** Awaited often, for a reader that has to stay responsive. */
  pause?: () => Promise<void>;
}

/** The file is not strict JSON. Only its whole text can tell whether that is a trailing comma or a fault, and on which line. */
class NeedsWholeText extends Error {}

/**
 * Reads a recording without ever holding its whole text. A first pass finds the updates and reads all around them, since
 * keys may come in any order. A second pass parses the updates. Gives `undefined` for a file that has to be read whole.
 */
export async function streamRecordings(file: FileBytes, options: ReadOptions): Promise<StoreRecording[] | undefined> {
  const outline = await readOutline(file, options);
  if (!outline || outline.runs.length === 0) return undefined;
  const runs = new RunReader(textPieces(file, options.limit), outline.runs);
  try {
    const data = tryJson(outline.text);
    if (isRecordingFile(data)) return await readRecordings(data, { ...options, expand: (items) => runs.expand(items) });
    const cut = data === undefined && findCut(outline.text);
    if (!cut) return undefined;
    // A quote that is missing further up also leaves the text open.
    for (const index of outline.runs.keys()) await runs.read(index).then(options.pause);
    throw cut;
  } catch (error) {
    if (error instanceof NeedsWholeText) return undefined;
    throw error;
  } finally {
    await runs.close();
  }
}

async function readOutline(file: FileBytes, { limit, pause }: ReadOptions): Promise<Outline | undefined> {
  const outliner = new Outliner();
  let isFirst = true;
  try {
    for await (const piece of textPieces(file, limit)) {
      // This refuses a newer version, whose layout may be any.
      if (isFirst) startsAsRecording(piece);
      isFirst = false;
      if (!outliner.take(piece)) return undefined;
      await pause?.();
    }
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
  return outliner.finish();
}

function findCut(text: string): CutOffError | undefined {
  try {
    parseJson(text);
  } catch (error) {
    if (error instanceof CutOffError) return error;
  }
  return undefined;
}

/** Parses runs of updates as it moves forward through the file's text. */
class RunReader {
  private readonly text = new TextQueue();
  private next = 0;

  constructor(
    private readonly pieces: AsyncGenerator<string, void>,
    private readonly runs: readonly Stretch[],
  ) {}

  /** Takes the items of an `updates` list in the outline. */
  async *expand(items: unknown[]): AsyncGenerator<unknown> {
    for (const item of items) yield* await this.read(item);
  }

  async read(index: unknown): Promise<unknown[]> {
    // A key that is repeated or written with escapes hides a list from the outline, or leaves a run unused.
    if (index !== this.next || this.next === this.runs.length) throw new NeedsWholeText();
    const [start, end] = this.runs[this.next++];
    while (this.text.end < end) {
      const { done, value } = await this.pieces.next();
      if (done) throw new FileError('The file changed while it was read. Try again.');
      this.text.push(value);
    }
    this.text.takeUpTo(start);
    const updates = tryJson(`[${this.text.takeUpTo(end)}]`);
    if (!Array.isArray(updates)) throw new NeedsWholeText();
    return updates;
  }

  async close(): Promise<void> {
    await this.pieces.return();
  }
}
