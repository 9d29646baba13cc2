import type { TrendPoint } from '../../../audit/record-schema.js';
import type { Score } from '../../../audit/score.js';
import { comparable } from '../../../audit/trend.js';
import { isDefined } from '../../../util/collections.js';
import { gradeOf } from '../wording.js';
import { type Content, html } from './markup.js';

const SERIES: readonly (readonly [key: keyof Score, name: string, tone: string])[] = [
  ['metadata', 'Metadata', 'extra'],
  ['links', 'Links and references', 'good'],
  ['taxonomy', 'Taxonomy', 'fair'],
  ['discoverability', 'Discoverability', 'poor'],
  ['freshness', 'Freshness', 'soft'],
  ['overall', 'Overall', 'accent main'],
];
const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [1000, 260, 40, 40, 12, 30];
const MAX_POINTS = 104;
const MAX_LABELS = 9;

/** The class that colours a score. */
export function toneOf(score: number | null): string {
  return score === null ? 'soft' : gradeOf(score);
}

export function bar(percent: number, tone: string): Content {
  return html`<svg class="bar ${tone}" aria-hidden="true"><rect class="track" width="100%" height="6" rx="3"/><rect width="${Math.min(percent, 100).toFixed(1)}%" height="6" rx="3"/></svg>`;
}

export function trendChart(trend: readonly TrendPoint[]): Content {
  const points = comparable(trend).slice(-MAX_POINTS);
  if (points.length < 2)
    return html`<p class="soft">A trend needs two audits${points.length < trend.length && ' that were scored by the same method'}. <code>--history FILE</code> keeps them.</p>`;
  const series = SERIES.filter(([key]) => points.some(({ score }) => score[key] !== null));
  const lowest = Math.min(100, ...points.flatMap(({ score }) => Object.values(score).filter(isDefined)));
  const floor = Math.max(0, Math.floor((lowest - 1) / 20) * 20);
  const x = (index: number): number => Math.round(LEFT + (index * (WIDTH - LEFT - RIGHT)) / (points.length - 1));
  const y = (score: number): number => Math.round(TOP + ((100 - score) * (HEIGHT - TOP - BOTTOM)) / (100 - floor));
  const grid = [0, 1, 2, 3, 4]
    .map((step) => floor + (step * (100 - floor)) / 4)
    .map(
      (score) =>
        html`<line class="grid" x1="${LEFT}" x2="${WIDTH - RIGHT}" y1="${y(score)}" y2="${y(score)}"/><text x="${LEFT - 10}" y="${y(score) + 4}" text-anchor="end">${score}</text>`,
    );
  const stride = Math.ceil(points.length / MAX_LABELS);
  const days = points.map(
    ({ at }, index) =>
      (points.length - 1 - index) % stride === 0 &&
      html`<text x="${x(index)}" y="${HEIGHT - 8}" text-anchor="middle">${at.slice(0, 10)}</text>`,
  );
  const lines = series.map(([key, name, tone]) => {
    const dots = points.flatMap(({ score: { [key]: score }, at }, index) =>
      score === null ? [] : [{ x: x(index), y: y(score), label: `${name}: ${score} on ${at.slice(0, 10)}` }],
    );
    const circles = dots.map(
      (dot) =>
        html`<circle cx="${dot.x}" cy="${dot.y}" r="${key === 'overall' ? 4.5 : 3}"><title>${dot.label}</title></circle>`,
    );
    return html`<g class="series ${tone}"><polyline points="${dots.map((dot) => `${dot.x},${dot.y} `)}"/>${circles}</g>`;
  });
  const legend = series.toReversed().map(([, name, tone]) => html`<span><b class="${tone}">●</b> ${name}</span> `);
  return html`<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="The scores of each audit">${grid}${days}${lines}</svg><p class="legend">${legend}</p>`;
}
