/** One regular expression to try on many texts. It is plain data, so that it can go to another thread. */
export interface Trial {
  pattern: RegExp;
  texts: string[];
  /** The caller stops the trial after this many milliseconds. */
  limit: number;
}

export interface TrialResult {
  /** For each text, 1 if the pattern was found in it. */
  found: Uint8Array;
  milliseconds: number;
}

/**
 * A pattern can take practically forever, so call this only where it can be stopped. Returns `undefined` if the engine
 * gives up, as when it runs out of stack or finds the pattern too large to compile.
 */
export function runTrial({ pattern, texts }: Trial): TrialResult | undefined {
  const start = performance.now();
  const found = new Uint8Array(texts.length);
  try {
    texts.forEach((text, index) => (found[index] = pattern.test(text) ? 1 : 0));
  } catch {
    return undefined;
  }
  return { found, milliseconds: performance.now() - start };
}
