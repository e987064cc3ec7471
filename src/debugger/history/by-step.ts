/** The index of the last item at or before `step`, or -1. The items are in order of step. */
export function lastAtOrBefore(items: readonly { step: number }[], step: number): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (items[middle].step <= step) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
