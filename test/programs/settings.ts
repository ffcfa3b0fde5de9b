/** How many cases a test runs, and from which seed: each test has its own. docs/testing.md has the long setting. */
export function runs(quick: number, { fullTestName }: { fullTestName: string }) {
  const own = [...fullTestName].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) | 0, 0);
  return { numRuns: Number(process.env.RUNS ?? quick), seed: own ^ Number(process.env.SEED ?? 0) };
}

/** The long setting takes as long as it needs. */
export const TIMEOUT = process.env.RUNS ? 0 : 240_000;

/** One build has unlimited time to check for missed writes and the other has none, so that no clock decides a run. */
export const ALLOWANCES = { development: 'unlimited', production: 'empty' } as const;
