export const ROW_HEIGHT = 20;
/** Firefox ignores heights past 17 million pixels, so a longer list scrolls faster than its scrollbar. */
const MAX_HEIGHT = 8_000_000;
const OVERSCAN = 8;

export interface RowWindow {
  start: number;
  end: number;
  /** Of the whole list, and of the gap above `start`. In pixels. */
  height: number;
  offset: number;
}

/** How many pixels of the list one pixel of scrolling passes. */
export function scrollScale(count: number, viewport: number): number {
  const full = count * ROW_HEIGHT;
  return full > MAX_HEIGHT ? (full - viewport) / (MAX_HEIGHT - viewport) : 1;
}

/** The rows to render. All rows have the same height, so the cost does not grow with their number. */
export function rowWindow(count: number, scrollTop: number, viewport: number): RowWindow {
  const height = Math.min(count * ROW_HEIGHT, MAX_HEIGHT);
  const scrolled = Math.max(0, Math.min(scrollTop, height - viewport));
  const top = scrolled * scrollScale(count, viewport);
  const above = Math.min(OVERSCAN, Math.floor(scrolled / ROW_HEIGHT));
  const start = Math.max(0, Math.floor(top / ROW_HEIGHT) - above);
  const end = Math.min(count, Math.ceil((top + viewport) / ROW_HEIGHT) + OVERSCAN);
  return { start, end, height, offset: Math.max(0, scrolled - (top - start * ROW_HEIGHT)) };
}

/** The nearest scroll position at which a row is in view. */
export function scrollToShow(index: number, count: number, scrollTop: number, viewport: number): number {
  const scale = scrollScale(count, viewport);
  const [highest, lowest] = [(index * ROW_HEIGHT) / scale, ((index + 1) * ROW_HEIGHT - viewport) / scale];
  return Math.max(0, Math.min(Math.floor(highest), Math.max(scrollTop, Math.ceil(lowest))));
}

/** The row that a navigation key leads to; `undefined` for any other key. */
export function rowAfterKey(key: string, index: number, count: number, page: number): number | undefined {
  const moves: Record<string, number> = {
    ArrowUp: index - 1,
    ArrowDown: index + 1,
    PageUp: index - page,
    PageDown: index + page,
    Home: 0,
    End: count - 1,
  };
  return Object.hasOwn(moves, key) && count > 0 ? Math.max(0, Math.min(moves[key], count - 1)) : undefined;
}
