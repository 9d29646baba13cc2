import type { DocHealth } from '../../../audit/doc-health.js';
import { counted } from '../../../engine/finding.js';
import { groupBy } from '../../../util/collections.js';
import { compareText, folderOf } from '../../../util/paths.js';
import { toneOf } from './charts.js';
import { type Content, html } from './markup.js';

const [WIDTH, RADIUS, LABEL_ROOM] = [1000, 260, 230];
/** More names than this do not fit around the ring, so folders are named in their place. */
const MAX_LABELS = 110;
const LABEL_LENGTH = 32;
const MAX_EDGES = 5000;

/** The docs on a ring in the order of their paths, with a curve for each link from one to another. */
export function referenceGraph(rows: readonly DocHealth[]): Content {
  const nodes = rows.toSorted((left, right) => compareText(sortKey(left), sortKey(right)));
  const indexes = new Map(nodes.map(({ doc }, index) => [doc, index]));
  const angleOf = (index: number): number => (2 * Math.PI * index) / nodes.length;
  const edges = nodes.flatMap(({ linksTo }, from) =>
    linksTo.flatMap((doc) => indexes.get(doc) ?? []).map((to) => ({ from, to })),
  );
  const curves = edges.slice(0, MAX_EDGES).map(({ from, to }) => {
    // Neighbours are joined near the ring, and far ones through the middle.
    const pull = RADIUS * 0.85 * Math.abs(Math.cos((angleOf(from) - angleOf(to)) / 2)) ** 3;
    const way = `M${at(angleOf(from), RADIUS)}C${at(angleOf(from), pull)} ${at(angleOf(to), pull)} ${at(angleOf(to), RADIUS)}`;
    return html`<path data-ends="${from} ${to}" d="${way}"/>`;
  });
  const size = Math.min(4, Math.max(1.5, 600 / nodes.length));
  const dots = nodes.map(({ doc, health, linkedFrom }, index) => {
    const radius = (size * (1 + Math.log2(1 + linkedFrom.length) / 4)).toFixed(1);
    const title = `${doc.path}: health ${health}, linked from ${counted(linkedFrom.length, 'doc')}`;
    const name = nodes.length <= MAX_LABELS && label(doc.path, angleOf(index));
    const markup = html`<g data-doc="${index}" class="${toneOf(health)}"><title>${title}</title><circle transform="translate(${at(angleOf(index), RADIUS)})" r="${radius}"/>${name}</g>`;
    return { health, markup };
  });
  // Where dots overlap, those that need work lie on top.
  const layers = dots.sort((left, right) => right.health - left.health).map(({ markup }) => markup);
  const folders =
    nodes.length > MAX_LABELS && folderSpans(nodes).map(({ name, middle }) => label(name, angleOf(middle)));
  const height = 2 * (RADIUS + LABEL_ROOM);
  const cut = edges.length > MAX_EDGES && ` The first ${MAX_EDGES} are drawn.`;
  return html`<p class="soft">${counted(edges.length, 'link')} between docs. Colour is health, and size is how many docs link to one. Point at a doc to see its links.${cut}</p>
<svg id="graph" viewBox="${-WIDTH / 2} ${-height / 2} ${WIDTH} ${height}" role="img" aria-label="Links between docs"><g stroke-opacity="${edges.length > 500 ? 0.18 : 0.45}">${curves}</g>${layers}${folders}</svg>`;
}

function sortKey({ doc }: DocHealth): string {
  return `${folderOf(doc.path)}/\0${doc.path}`;
}

/** Clockwise from the top. */
function at(angle: number, radius: number): string {
  return `${(radius * Math.sin(angle)).toFixed(1)},${(-radius * Math.cos(angle)).toFixed(1)}`;
}

function label(name: string, angle: number): Content {
  const isLeft = angle > Math.PI;
  const degrees = ((angle * 180) / Math.PI + (isLeft ? 90 : -90)).toFixed(1);
  const text = name.length > LABEL_LENGTH ? `…${name.slice(1 - LABEL_LENGTH)}` : name;
  return html`<text transform="rotate(${degrees})" x="${(isLeft ? -1 : 1) * (RADIUS + 14)}" dy=".35em" text-anchor="${isLeft ? 'end' : 'start'}">${text}</text>`;
}

/** The folders, two deep at most, that take up enough of the ring for a name. */
function folderSpans(nodes: readonly DocHealth[]): { name: string; middle: number }[] {
  const spansAt = (depth: number, indexes: readonly number[]): [string, number[]][] => [
    ...groupBy(indexes, (index) =>
      folderOf(nodes[index]?.doc.path ?? '')
        .split('/', depth)
        .join('/'),
    ),
  ];
  return spansAt(1, [...nodes.keys()])
    .flatMap((span) => (span[1].length > nodes.length / 8 ? spansAt(2, span[1]) : [span]))
    .filter(([, { length }]) => length >= nodes.length / MAX_LABELS)
    .map(([name, indexes]) => ({ name: `${name}/`, middle: indexes[indexes.length >> 1] ?? 0 }));
}
