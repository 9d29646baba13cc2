import { Kind, parse, visit } from 'graphql';

/** What GitHub charges for a query: how often each connection may be listed, summed, over 100, and at least 1. */
export function pointsOf(query: string): number {
  const parents = [1];
  let listings = 0;
  visit(parse(query), {
    Field: {
      enter(field) {
        const size = field.arguments?.find(({ name }) => name.value === 'first' || name.value === 'last')?.value;
        const above = parents.at(-1) ?? 1;
        if (size) listings += above;
        parents.push(above * (size?.kind === Kind.INT ? Number(size.value) : 1));
      },
      leave: () => void parents.pop(),
    },
  });
  return Math.max(1, Math.round(listings / 100));
}
