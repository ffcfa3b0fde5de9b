import { diffWordsWithSpace } from 'diff';

export interface Segment {
  text: string;
  changed: boolean;
}

/** Shorter strings are quicker to read whole. */
const MIN_LENGTH = 24;
const MAX_WORD_DIFF = 20_000;
const MAX_EDITS = 200;
const MAX_SEGMENTS = 21;

const isLowSurrogate = (text: string, index: number): boolean => (text.charCodeAt(index) & 0xfc00) === 0xdc00;

/** Both strings in full, split into shared and differing segments. `undefined` where marks would not help. */
export function diffText(before: string, after: string): [Segment[], Segment[]] | undefined {
  if (Math.max(before.length, after.length) < MIN_LENGTH) return undefined;
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head++;
  if (head > 0 && isLowSurrogate(after, head)) head--;
  while (tail < shorter - head && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  if (tail > 0 && isLowSurrogate(after, after.length - tail)) tail--;

  // A word that was replaced is marked whole; one that only grew or shrank, just there.
  if (head + tail < shorter) {
    head -= /(?<!\w)\w{1,16}$/.exec(after.slice(Math.max(0, head - 17), head))?.[0].length ?? 0;
    tail -= /^\w{1,16}(?!\w)/.exec(after.slice(after.length - tail, after.length - tail + 17))?.[0].length ?? 0;
  }

  const [old, now] = [before.slice(head, before.length - tail), after.slice(head, after.length - tail)];
  const words =
    old.length + now.length <= MAX_WORD_DIFF ? diffWordsWithSpace(old, now, { maxEditLength: MAX_EDITS }) : undefined;
  const parts = [
    { value: after.slice(0, head), added: false, removed: false },
    ...(words ?? [
      { value: old, added: false, removed: true },
      { value: now, added: true, removed: false },
    ]),
    { value: after.slice(after.length - tail), added: false, removed: false },
  ];
  const side = (other: 'added' | 'removed'): Segment[] =>
    merge(parts.map((part) => ({ text: part[other] ? '' : part.value, changed: part.added || part.removed })));
  return [side('added'), side('removed')];
}

/** An empty changed segment stays: it is where the other side has more. */
function merge(segments: Segment[]): Segment[] {
  const merged: Segment[] = [];
  for (const [index, segment] of segments.entries()) {
    const last = merged.at(-1);
    const isGap = segment.text === ' ' && last?.changed && segments[index + 1]?.changed;
    if (last && (isGap || last.changed === segment.changed)) last.text += segment.text;
    else if (segment.text || segment.changed) merged.push({ ...segment });
  }
  return merged;
}

/** As the inside of a string literal, with only `context` characters kept beside each change. */
export function abridge(segments: Segment[], context: number): Segment[] {
  const shown = segments.slice(0, MAX_SEGMENTS).map(({ text, changed }, index) => {
    const start = changed ? context * 2 : index === 0 ? 0 : context;
    const end = changed ? context : index === segments.length - 1 ? 0 : context;
    if (text.length <= start + end + 1) return { text: escape(text), changed };
    const cut = (at: number): number => (at > 0 && isLowSurrogate(text, at) ? at - 1 : at);
    return { text: `${escape(text.slice(0, cut(start)))}…${escape(text.slice(cut(text.length - end)))}`, changed };
  });
  return segments.length > MAX_SEGMENTS ? [...shown, { text: '…', changed: true }] : shown;
}

function escape(text: string): string {
  return JSON.stringify(text).slice(1, -1);
}
