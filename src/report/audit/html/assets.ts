export const STYLE: string = `
:root { color-scheme: light dark; --page: #f6f8fa; --card: #fff; --text: #1f2328; --soft: #59636e; --line: #d1d9e0;
  --accent: #0969da; --good: #1a7f37; --fair: #9a6700; --poor: #cf222e; --extra: #8250df; --chip: #818b981f; }
@media (prefers-color-scheme: dark) {
  :root { --page: #0d1117; --card: #151b23; --text: #f0f6fc; --soft: #9198a1; --line: #3d444d;
    --accent: #4493f8; --good: #3fb950; --fair: #d29922; --poor: #f85149; --extra: #ab7df8; --chip: #656c7633; }
}
* { box-sizing: border-box; }
body { margin: 0 auto; max-width: 68rem; padding: 1.5rem 1rem; background: var(--page); color: var(--text);
  font: 15px/1.5 system-ui, sans-serif; }
h1 { margin: 0; font-size: 1.6rem; } h2 { margin: 0 0 .6rem; font-size: 1.15rem; } h3 { margin: 1rem 0 .2rem; font-size: 1rem; }
p { margin: .3rem 0; } ol, ul { margin: 0; padding-left: 1.4rem; } li { margin: .35rem 0; }
a { color: var(--accent); text-decoration: none; } a:hover { text-decoration: underline; }
code { padding: .1em .3em; border-radius: 4px; background: var(--chip); font: .88em ui-monospace, monospace; overflow-wrap: anywhere; }
section { margin: 1rem 0; padding: 1rem 1.25rem; border: 1px solid var(--line); border-radius: 8px; background: var(--card); }
summary { padding: .3rem 0; font-weight: 600; cursor: pointer; }
.soft { color: var(--soft); } .good { color: var(--good); } .fair, .warning { color: var(--fair); }
.poor, .error { color: var(--poor); } .notice, .accent { color: var(--accent); } .extra { color: var(--extra); }
.parts { display: grid; grid-template-columns: repeat(auto-fit, minmax(10rem, 1fr)); gap: 1.25rem; }
.parts b { font-size: 1.9rem; } .parts p { font-size: .85rem; }
svg { display: block; width: 100%; height: auto; } svg text { fill: var(--soft); font-size: 12px; }
.bar { height: 6px; min-width: 4rem; } .bar rect { fill: currentColor; } .bar .track { fill: var(--chip); }
.grid { stroke: var(--line); } .series { fill: currentColor; } .series polyline { fill: none; stroke: currentColor; stroke-width: 1.5; }
.series.main polyline { stroke-width: 3.5; } .legend span { margin-right: 1rem; white-space: nowrap; }
.scroll { max-height: 32rem; overflow: auto; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: .3rem .6rem; border-bottom: 1px solid var(--line); text-align: right; white-space: nowrap; }
th:first-child, td:first-child { min-width: 14rem; padding-left: 0; text-align: left; white-space: normal; overflow-wrap: anywhere; }
th { position: sticky; top: 0; background: var(--card); }
th button { padding: 0; border: 0; background: none; color: inherit; font: inherit; cursor: pointer; }
th[aria-sort=ascending] button::after { content: " ▲"; } th[aria-sort=descending] button::after { content: " ▼"; }
#graph path { fill: none; stroke: var(--soft); } #graph circle { fill: currentColor; }
#graph path.lit { stroke: var(--accent); stroke-width: 2; stroke-opacity: 1; } #graph text { font-size: 11px; }
`;

/** Sorts the table, and lights the links of the doc under the pointer. The page reads well without it. */
export const SCRIPT: string = `
for (const header of document.querySelectorAll('#docs th')) {
  header.addEventListener('click', () => {
    const sign = header.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
    for (const other of header.parentNode.children) other.removeAttribute('aria-sort');
    header.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
    const body = document.querySelector('#docs tbody');
    const textOf = (row) => row.cells[header.cellIndex].textContent;
    const { compare } = new Intl.Collator('en', { numeric: true });
    for (const row of [...body.rows].sort((a, b) => sign * compare(textOf(a), textOf(b)))) body.append(row);
  });
}
document.querySelector('#graph')?.addEventListener('mouseover', ({ target, currentTarget }) => {
  for (const edge of currentTarget.querySelectorAll('.lit')) edge.classList.remove('lit');
  const id = target.closest('[data-doc]')?.dataset.doc;
  for (const edge of currentTarget.querySelectorAll('[data-ends~="' + id + '"]')) edge.classList.add('lit');
});
`;
