import { LiteralError } from '../../../model/literal/literal';

const CONTEXT = 24;

/** An error of a form, with the stretch of typed text that it is about, if there is one. */
export interface Mistake {
  message: string;
  range?: [start: number, end: number];
  /** The text just before the stretch, in it, and just after it. */
  excerpt?: [string, string, string];
}

export function mistakeOf(error: unknown, text: string): Mistake {
  if (!(error instanceof LiteralError)) return { message: error instanceof Error ? error.message : String(error) };
  const { start, end } = error;
  const lines = text.slice(0, start).split('\n');
  const before = lines[lines.length - 1];
  const place = `${text.includes('\n') ? `Line ${lines.length}, column` : 'Column'} ${before.length + 1}`;
  const cut = Math.min(end, start + 2 * CONTEXT);
  return {
    message: `${place}: ${error.message}`,
    range: [start, end],
    excerpt: [before.slice(-CONTEXT), text.slice(start, cut), text.slice(cut, cut + CONTEXT).split('\n')[0]],
  };
}
