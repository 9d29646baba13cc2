import type { Json } from '../http/reply.js';

/** An error that GitHub itself would put in a reply. */
export class Problem extends Error {
  readonly type: string;

  constructor(type: string, message: string) {
    super(message);
    this.type = type;
  }
}

export function connection<Item>(items: readonly Item[], args: Json, toNodes: (page: Item[]) => Json[]): Json {
  const size = args.first ?? args.last;
  if (!(size >= 1 && size <= 100)) throw new Error('A connection needs a `first` or `last` between 1 and 100');
  const from = Number(args.after ?? 0);
  const to = Number(args.before ?? items.length);
  const start = args.first ? from : Math.max(to - size, from);
  const end = Math.min(start + size, to);
  const nodes = (): Json[] => toNodes(items.slice(start, end));
  return {
    totalCount: items.length,
    nodes,
    edges: () => nodes().map((node, index) => ({ node, cursor: String(start + index + 1) })),
    pageInfo: {
      hasNextPage: end < items.length,
      hasPreviousPage: start > 0,
      startCursor: `${start}`,
      endCursor: `${end}`,
    },
  };
}

/** GraphQL gives a bot's login without the `[bot]` that REST adds. */
export function actorNode(login: string): Json {
  return { __typename: login.endsWith('[bot]') ? 'Bot' : 'User', login: login.replace(/\[bot\]$/, '') };
}
