import { asEscapes, startOf } from '../../model/literal/text';

/** The most that a reply takes, counted as JSON writes it. */
export const MAX_REPLY = 20_000;
/** Kept free for the closing lines, which say what was left out. */
const RESERVE = 1500;
const MAX_LINE = 1000;

/** The app's text must not start a line of its own, or hide words in characters that no reader sees. */
function escaped(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu, asEscapes);
}

/** How much of a reply a line takes. */
export function sizeOf(line: string): number {
  return JSON.stringify(escaped(line)).length;
}

/** The longest start of `text` that `fits`, give or take a tenth. */
export function startThat(text: string, most: number, fits: (start: string) => boolean): string {
  for (let length = Math.min(text.length, most); ; length = Math.floor(length * 0.9)) {
    const start = length < text.length ? startOf(text, length) : text;
    if (start === '' || fits(start)) return start;
  }
}

export function clip(text: string, room: number): string {
  const start = startThat(text, room, (each) => sizeOf(each) <= room);
  return start.length < text.length ? `${start}…` : text;
}

/** A name that the app chose. It is quoted unless it cannot be taken for the words around it. */
export function quoted(name: string): string {
  return /^[\p{L}\p{N}_$/.@-]{1,200}$/u.test(name) ? name : JSON.stringify(clip(name, 200));
}

/** As many of the names as are worth reading, and the number of the rest. */
export function listOf(names: readonly string[], { total = names.length, room = 800 } = {}): string {
  const shown: string[] = [];
  for (const name of names) {
    const text = clip(name, 250);
    if ((room -= sizeOf(text)) < 0) break;
    shown.push(text);
  }
  return shown.join(', ') + (total > shown.length ? `, and ${total - shown.length} more` : '');
}

/** The text of a tool's result. It cannot outgrow `MAX_REPLY`, and each line is one that the tool began. */
export class Reply {
  private readonly lines: string[] = [];
  private size = 0;
  private isCut = false;

  /** What is left for the body. */
  get room(): number {
    return MAX_REPLY - RESERVE - this.size;
  }

  get text(): string {
    return [...this.lines, ...(this.isCut ? ['The rest did not fit. Ask for less at once.'] : [])].join('\n');
  }

  /** For headings and closing lines, which may use the reserve. */
  add(...lines: (string | false | undefined)[]): this {
    for (const line of lines) if (line) this.addWide(clip(line, MAX_LINE));
    return this;
  }

  /** For a line whose length the caller has fitted. */
  addWide(line: string): void {
    if (this.size + sizeOf(line) > MAX_REPLY - 100) this.isCut = true;
    if (this.isCut) return;
    this.lines.push(escaped(line));
    this.size += sizeOf(line);
  }

  /** Adds whole items while they fit into `room`, and at least one. Returns how many. */
  addItems<Item>(items: Iterable<Item>, linesOf: (item: Item, index: number) => string[], room = this.room): number {
    let count = 0;
    for (const item of items) {
      const lines = linesOf(item, count).map((line) => clip(line, Math.max(this.room, MAX_LINE)));
      room -= lines.reduce((sum, line) => sum + sizeOf(line), 0);
      if (room < 0 && count > 0) break;
      for (const line of lines) this.addWide(line);
      count++;
    }
    return count;
  }
}

/** A call that cannot be answered. Its lines say why, and what is there instead. */
export class Refusal extends Error {
  readonly lines: string[];

  constructor(...lines: string[]) {
    super(lines.join(' '));
    this.lines = lines;
  }
}
