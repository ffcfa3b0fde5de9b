// Whether a regular expression is slow depends on the text, and a running one cannot be stopped from its own thread.
// So this file only plans the trials and keeps their time. The host runs each trial where it can stop it.
import type { Entry } from '../history/entry';
import { textsOf } from './payload';
import type { Term } from './syntax';
import type { Trial, TrialResult } from './trial';

export type PatternTerm = Extract<Term, { is: 'text' }>;

/** The host answers each trial with its result, or with `undefined` if the trial was stopped. */
export type Trials<T> = Generator<Trial, T, TrialResult | undefined>;

/** What the patterns of one filter may take between them, apart from what they earn. */
const ALLOWANCE_MS = 3000;
/** Several times what an ordinary pattern needs, so that a history is never refused for its size alone. */
const EARNED_MS_PER_CHARACTER = 20e-6;
/** A live filter runs for hours, a little at a time, so time between trials earns this share of itself. */
const EARNED_SHARE_OF_REST = 0.25;
/** The panel takes no input while a trial is put together, so these keep that to milliseconds. */
const MAX_TRIAL_TEXTS = 5000;
const MAX_TRIAL_CHARACTERS = 200_000;
const SHORT_PATTERN = 100;

/** A short pattern with no repetition and no group takes time in proportion to the text. Most words are such. */
export function mayBeSlow(term: Term): term is PatternTerm {
  if (term.is !== 'text') return false;
  const { source } = term.pattern;
  return source.length > SHORT_PATTERN || /[*+?{(]/.test(source.replace(/\\./g, ''));
}

export class SlowPatternError extends Error {
  constructor(readonly term: PatternTerm) {
    const source = term.source.length > 60 ? `${term.source.slice(0, 59)}…` : term.source;
    super(
      `The search for ${source} takes too long on these entries, and was stopped. ` +
        'Simplify its repetitions, start it with ^, or narrow the entries with another term.',
    );
  }
}

/** An entry that a pattern has not been found in yet, with the texts that are left to try. */
interface Candidate {
  entry: Entry;
  lots: Iterator<string[], void>;
}

/** Applies the terms that may be slow, within one allowance of time for all the entries that it is given. */
export class PatternSearch {
  private leftMs = ALLOWANCE_MS;
  private restingSince = performance.now();
  private readonly spentMs = new Map<PatternTerm, number>();

  constructor(private readonly terms: readonly PatternTerm[]) {}

  /** Gives the entries that meet every term, or throws a `SlowPatternError`. */
  *narrow(entries: Entry[]): Trials<Entry[]> {
    let passing = entries;
    for (const term of this.terms) {
      const matches = yield* this.find(term, passing);
      passing = passing.filter((entry) => matches.has(entry) !== term.negated);
    }
    return passing;
  }

  private *find(term: PatternTerm, entries: Entry[]): Trials<Set<Entry>> {
    const matches = new Set<Entry>();
    const begun: Candidate[] = [];
    let nextEntry = 0;
    // Candidates that are begun go first, so that only a trial's worth of them is in memory.
    const take = (): Candidate | undefined => {
      if (begun.length > 0 || nextEntry === entries.length) return begun.pop();
      const entry = entries[nextEntry++];
      return { entry, lots: textsOf(entry) };
    };

    for (let batch = gather(take); batch.candidates.length > 0; batch = gather(take)) {
      const { texts, owners, candidates } = batch;
      const found = yield* this.run(term, texts);
      found.forEach((isFound, index) => isFound && matches.add(owners[index].entry));
      for (const candidate of candidates) if (!matches.has(candidate.entry)) begun.push(candidate);
    }
    return matches;
  }

  private *run(term: PatternTerm, texts: string[]): Trials<Uint8Array> {
    const rested = (performance.now() - this.restingSince) * EARNED_SHARE_OF_REST;
    const characters = texts.reduce((sum, { length }) => sum + length, 0);
    const limit = Math.min(this.leftMs + rested, ALLOWANCE_MS) + characters * EARNED_MS_PER_CHARACTER;
    const result = yield { pattern: term.pattern, texts, limit };
    const spent = result?.milliseconds ?? limit;
    this.spentMs.set(term, (this.spentMs.get(term) ?? 0) + spent);
    this.leftMs = limit - spent;
    this.restingSince = performance.now();
    if (result && this.leftMs > 0) return result.found;
    // The term that ran last may only have been left too little by another.
    const [[slowest]] = [...this.spentMs].sort(([, a], [, b]) => b - a);
    throw new SlowPatternError(slowest);
  }
}

/** The texts of one trial, and the candidates that they are from. */
interface Batch {
  texts: string[];
  /** For each text. */
  owners: Candidate[];
  candidates: Candidate[];
}

/** Takes the next lot of texts from one candidate after another. A candidate that has none left is dropped. */
function gather(take: () => Candidate | undefined): Batch {
  const batch: Batch = { texts: [], owners: [], candidates: [] };
  let characters = 0;
  while (batch.texts.length < MAX_TRIAL_TEXTS && characters < MAX_TRIAL_CHARACTERS) {
    const candidate = take();
    if (!candidate) break;
    const lot = candidate.lots.next();
    if (lot.done) continue;
    batch.candidates.push(candidate);
    for (const text of lot.value) {
      batch.texts.push(text);
      batch.owners.push(candidate);
      characters += text.length;
    }
  }
  return batch;
}
