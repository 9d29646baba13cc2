export const STYLE: string = `
:root { color-scheme: light dark; --page: #f6f8fa; --card: #fff; --text: #1f2328; --soft: #59636e; --line: #d1d9e0;
  --accent: #0969da; --good: #1a7f37; --fair: #9a6700; --poor: #cf222e; --extra: #8250df; --chip: #818b981f;
  --good-fill: #b4ebc1; --fair-fill: #f8df8a; --poor-fill: #ffaba8; --none-fill: #e1e6eb; }
@media (prefers-color-scheme: dark) {
  :root { --page: #0d1117; --card: #151b23; --text: #f0f6fc; --soft: #9198a1; --line: #3d444d;
    --accent: #4493f8; --good: #3fb950; --fair: #d29922; --poor: #f85149; --extra: #ab7df8; --chip: #656c7633;
    --good-fill: #17502b; --fair-fill: #6b4c08; --poor-fill: #8e1f22; --none-fill: #2f3742; }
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
[hidden] { display: none !important; } h1, li, p { overflow-wrap: anywhere; }
.filters { display: flex; flex-wrap: wrap; gap: .5rem; margin-bottom: .6rem; }
.filters > * { flex: 1 1 8rem; min-width: 0; padding: .4rem .5rem; border: 1px solid var(--line); border-radius: 6px;
  background: var(--page); color: inherit; font: inherit; }
#map { position: relative; height: 22rem; margin: .4rem 0; }
#map a { position: absolute; overflow: hidden; padding: .2rem .4rem; border: 2px solid var(--card); border-radius: 6px;
  color: var(--text); font-size: .8rem; line-height: 1.3; text-decoration: none; }
#map a:hover, #map a:focus-visible { border-color: var(--text); outline: 0; } #map a.tiny { padding: 0; font-size: 0; }
#map b, #map span { display: block; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.key { font-size: .85rem; } .key span { margin-right: .9rem; white-space: nowrap; }
.key i { display: inline-block; width: .8rem; height: .8rem; margin-right: .3rem; border-radius: 3px; vertical-align: -1px; }
.fill-good { background: var(--good-fill); } .fill-fair { background: var(--fair-fill); }
.fill-poor { background: var(--poor-fill); } .fill-none { background: var(--none-fill); }
@media (max-width: 30rem) { section { padding: .8rem; } .parts { grid-template-columns: 1fr 1fr; gap: .8rem; } }
`;
