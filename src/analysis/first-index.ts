/** The first index at which `isReached` holds, in a list where it then holds to the end; or the list's length. */
export function firstIndex<T>(list: readonly T[], isReached: (item: T) => boolean): number {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isReached(list[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}
