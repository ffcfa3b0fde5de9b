import { isOwnScript } from '../model/history/own-script';

/** A place in a file. Lines and columns count from 1, as browsers print them. */
export interface Position {
  url: string;
  line: number;
  column: number;
}

export interface Frame extends Position {
  /** Empty for an anonymous function. */
  name: string;
  /** This frame was waiting at an `await`, or for a timer or an event. */
  async: boolean;
}

/** A place as browsers print it. */
export function printPosition({ url, line, column }: Position): string {
  return `${url}:${line}:${column}`;
}

/** A stack comes from the page or a file, so its size is bounded here. */
const MAX_FRAMES = 200;
const MAX_LINE_LENGTH = 2000;

/**
 * Reads V8's and Firefox's stacks, and drops the frames of the hook and of built-in functions. The usual stack parsers
 * delete parentheses from an address (Nuxt's route groups have them), and give code in `eval` a place in the wrong file.
 */
export function parseStack(stack: string): Frame[] {
  const lines = stack.split('\n', MAX_FRAMES).filter((line) => line.length <= MAX_LINE_LENGTH);
  const isV8 = lines.some((line) => line.startsWith('    at '));
  return lines.flatMap((line) => {
    const frame = isV8 ? parseV8Line(line) : parseFirefoxLine(line);
    return frame && !isOwnScript(frame.url) ? [frame] : [];
  });
}

/**
 * The lines of the app's frames, as the browser printed them. A line that has a line number is kept even if it cannot be
 * parsed, as when masking has replaced a part of it.
 */
export function appFrameLines(stack: string): string[] {
  const isAppFrame = (line: string): boolean => {
    const frame = line.length <= MAX_LINE_LENGTH ? (parseV8Line(line) ?? parseFirefoxLine(line)) : undefined;
    return frame ? !isOwnScript(frame.url) : /:\d+/.test(line);
  };
  return stack
    .split('\n')
    .filter(isAppFrame)
    .map((line) => line.trim());
}

/** `at async Store.add [as plus] (url:1:2)` or `at url:1:2` */
function parseV8Line(line: string): Frame | undefined {
  const match = /^ {4}at (async )?(?:(.*?) \((.*)\)|(.*))$/.exec(line);
  if (!match) return undefined;
  const [, async, name = '', enclosed, bare] = match;
  const position = parsePosition((enclosed ?? bare).replace(/^eval at .*, /, ''));
  const plainName = name.replace(/^(?:Object|Proxy|Store|VueComponent|Vue|Array)\./, '').replace(/ \[as .*/, '');
  return position && { ...position, name: /^(?:eval|.*<anonymous>)$/.test(plainName) ? '' : plainName, async: !!async };
}

/** `promise callback*outer/inner<@url:1:2` */
function parseFirefoxLine(line: string): Frame | undefined {
  const match = /^([^*@]*\*)?([^@]*)@(.*)$/.exec(line);
  if (!match) return undefined;
  const [, async, name, place] = match;
  const position = parsePosition(place);
  const plainName = name.endsWith('/<') ? '' : name.replace(/<+$/, '').replace(/^.*\//, '');
  return position && { ...position, name: plainName, async: !!async };
}

function parsePosition(text: string): Position | undefined {
  const match = /^(.+):([1-9]\d{0,8}):(\d{1,9})$/.exec(text);
  return match ? { url: match[1], line: Number(match[2]), column: Math.max(1, Number(match[3])) } : undefined;
}
