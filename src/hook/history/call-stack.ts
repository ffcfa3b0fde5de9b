import type { Entry } from '../../model/history/entry';

const MAX_FRAMES = 24;
const MAX_KNOWN = 2000;
/** A stack keeps each frame's `this` alive until it is printed, so only this many may wait. */
const MAX_WAITING = 100;

/** V8's view of one frame. Its text is the line that V8 would print. */
interface CallSite {
  getPosition(): number;
  getFileName(): string | null | undefined;
  toString(): string;
}

/** A stack that has been taken, and not yet printed. */
export type Trace = { stack?: unknown };

const NativeError = Error as { new (): Trace; stackTraceLimit?: number; prepareStackTrace?: unknown };
const byText = new Map<string, string>();
const byPositions = new Map<number, { files: unknown[]; text: string }>();
const namesByText = new Map<string, string[][]>();
const waiting: (Entry | Trace)[] = [];
const keepSites = (_: unknown, sites: CallSite[]): CallSite[] => sites;

/** Each frame costs time, the hook's own too, so the wrapper of a frequent call takes its stack before it calls deeper. */
export function takeTrace(isWanted: boolean): Trace | undefined {
  if (!isWanted) return undefined;
  const limit = NativeError.stackTraceLimit;
  if (limit === undefined) return new NativeError();
  try {
    NativeError.stackTraceLimit = MAX_FRAMES;
  } catch {
    // The app has frozen `Error`.
    return new NativeError();
  }
  const trace = new NativeError();
  NativeError.stackTraceLimit = limit;
  return trace;
}

/** Gives the entry its stack at the next `printTraces`. Printing costs several times what taking does. */
export function attachTrace(entry: Entry, trace: Trace | undefined): void {
  if (trace && waiting.push(entry, trace) >= 2 * MAX_WAITING) printTraces();
}

/** Turns the waiting stacks into text. Call it before reading `entry.stack`. Equal stacks are printed once, and share one string. */
export function printTraces(): void {
  if (waiting.length === 0) return;
  if (byText.size + byPositions.size > MAX_KNOWN) for (const known of [byText, byPositions, namesByText]) known.clear();
  const { prepareStackTrace } = NativeError;
  const hadOwn = Object.hasOwn(NativeError, 'prepareStackTrace');
  Reflect.set(NativeError, 'prepareStackTrace', keepSites);
  try {
    for (let index = 0; index < waiting.length; index += 2) waiting[index].stack = print(waiting[index + 1].stack);
  } finally {
    waiting.length = 0;
    if (hadOwn) Reflect.set(NativeError, 'prepareStackTrace', prepareStackTrace);
    else Reflect.deleteProperty(NativeError, 'prepareStackTrace');
  }
}

/** For each frame of a printed stack, the innermost first, the words that name its function. */
export function functionNamesIn(stack: string): string[][] {
  let frames = namesByText.get(stack);
  if (!frames) namesByText.set(stack, (frames = stack.split('\n').map(functionNames)));
  return frames;
}

function functionNames(line: string): string[] {
  // "at async Proxy.load [as refresh] (…)" in Chromium, "async*load@…" in Firefox.
  const names = /^\s*at (.*?) \(|^([^@]*)@/.exec(line);
  return (names?.[1] ?? names?.[2] ?? '').match(/[\w$]+/g) ?? [];
}

function print(stack: unknown): string | undefined {
  if (Array.isArray(stack)) return printSites(stack);
  if (typeof stack !== 'string') return undefined;
  if (!byText.has(stack)) byText.set(stack, stack);
  return byText.get(stack);
}

function printSites(sites: CallSite[]): string {
  let hash = 0;
  for (const site of sites) hash = (hash * 1021 + site.getPosition()) % 8_796_093_022_151;
  const known = byPositions.get(hash);
  if (known && sites.every((site, index) => site.getFileName() === known.files[index])) return known.text;
  const text = ['Error', ...sites.map((site) => site.toString())].join('\n    at ');
  byPositions.set(hash, { files: sites.map((site) => site.getFileName()), text });
  return text;
}
