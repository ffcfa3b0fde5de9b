/** The time of `forEachCommon` grows with the square of the edits. Lists that need more have little order in common. */
const MAX_EDITS = 256;

/** Marks with 1 the members of a longest increasing subsequence. Negative numbers are skipped. */
export function longestIncreasing(numbers: readonly number[]): Uint8Array {
  // `ends[n]` is the index of the smallest number that ends an increasing subsequence of length n + 1.
  const ends: number[] = [];
  const previous = new Int32Array(numbers.length);
  numbers.forEach((number, index) => {
    if (number < 0) return;
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (numbers[ends[middle]] < number) low = middle + 1;
      else high = middle;
    }
    previous[index] = low > 0 ? ends[low - 1] : -1;
    ends[low] = index;
  });
  const marks = new Uint8Array(numbers.length);
  for (let index = ends.at(-1) ?? -1; index >= 0; index = previous[index]) marks[index] = 1;
  return marks;
}

/** Visits the index pairs of a longest common subsequence, by Myers' method. Visits nothing beyond `MAX_EDITS`. */
export function forEachCommon(
  old: readonly number[],
  now: readonly number[],
  visit: (from: number, to: number) => void,
): void {
  // `rounds[edits][insertions]` is the furthest index in `old` that this many edits, with this many insertions, reach.
  const rounds: number[][] = [];
  const isInsertion = (edits: number, insertions: number): boolean =>
    insertions === edits || (insertions > 0 && rounds[edits - 1][insertions - 1] > rounds[edits - 1][insertions]);
  const startOf = (edits: number, insertions: number): number => {
    if (edits === 0) return 0;
    return isInsertion(edits, insertions) ? rounds[edits - 1][insertions - 1] : rounds[edits - 1][insertions] + 1;
  };
  const walkBack = (edits: number, insertions: number): void => {
    for (; edits >= 0; edits--) {
      const shift = 2 * insertions - edits;
      for (let from = startOf(edits, insertions); from < rounds[edits][insertions]; from++) visit(from, from + shift);
      if (edits > 0 && isInsertion(edits, insertions)) insertions--;
    }
  };

  for (let edits = 0; edits <= MAX_EDITS; edits++) {
    rounds.push([]);
    for (let insertions = 0; insertions <= edits; insertions++) {
      const shift = 2 * insertions - edits;
      let from = startOf(edits, insertions);
      while (from < old.length && old[from] === now[from + shift]) from++;
      rounds[edits].push(from);
      if (from >= old.length && from + shift >= now.length) return walkBack(edits, insertions);
    }
  }
}
