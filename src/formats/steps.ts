/** Long work that yields wherever it may be interrupted, and returns its result. */
export type Steps<Result = void> = Generator<void, Result, void>;

/** Does all that is left of the work at once. */
export function finish<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

/** Steps go by the clock, since one item may be a number and the next a megabyte of text. */
const STEP_MS = 5;

/** Visits each item, also those that a visit adds to an array or a Set meanwhile. */
export function* forEachInSteps<Item>(items: Iterable<Item>, visit: (item: Item) => void): Steps {
  let stepEnd = Date.now() + STEP_MS;
  for (const item of items) {
    visit(item);
    if (Date.now() < stepEnd) continue;
    yield;
    stepEnd = Date.now() + STEP_MS;
  }
}
