/** Items in order, in as few requests as their shares of one allow. A share runs from 0 to 1. */
export function packByShare<Item>(items: readonly Item[], shareOf: (item: Item) => number): Item[][] {
  const batches: Item[][] = [];
  let room = 0;
  for (const item of items) {
    const share = shareOf(item);
    if (share > room + 1e-9) {
      batches.push([]);
      room = 1;
    }
    batches.at(-1)?.push(item);
    room -= share;
  }
  return batches;
}
