import { HALVED_AT } from '../../../audit/score.js';
import { FAIR_FROM, GOOD_FROM } from '../wording.js';

/**
 * Draws the map from the table of docs, and applies the filters. The place that is open stands in the address, so Back
 * works. It writes text nodes only, and the page reads well without it.
 */
export const SCRIPT: string = `
const MAX_TILES = 80;
const byId = (id) => document.getElementById(id);
const rows = [...document.querySelectorAll('#docs tbody tr')];
const findings = [...document.querySelectorAll('#findings li')];
const counted = (count, noun) => count + ' ' + noun + (count === 1 ? '' : 's');
const sum = (items, amountOf) => items.reduce((total, item) => total + amountOf(item), 0);
const addressOf = (path) => '#' + encodeURIComponent(path).replaceAll('%2F', '/');

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function healthOf(some) {
  const readers = sum(some, ({ dataset }) => +dataset.readers);
  const harm = sum(some, ({ dataset }) => dataset.readers * dataset.harm) / readers;
  return readers === 0 ? null : harm === 0 ? 100 : Math.min(99, Math.round(100 / (1 + (Math.min(some.length, ${HALVED_AT}) * harm) ** 2)));
}

// Squarified: each strip takes tiles for as long as that brings them nearer to squares.
function layOut(tiles, width, height) {
  const scale = (width * height) / sum(tiles, (tile) => tile.size);
  let [x, y, start] = [0, 0, 0];
  while (start < tiles.length) {
    const isWide = width - x > height - y;
    const side = isWide ? height - y : width - x;
    const depthOf = (end) => (sum(tiles.slice(start, end), (tile) => tile.size) * scale) / side;
    const skewOf = (end) => Math.max(...tiles.slice(start, end).map((tile) => Math.abs(Math.log((tile.size * scale) / depthOf(end) ** 2))));
    let end = start + 1;
    while (end < tiles.length && skewOf(end + 1) <= skewOf(end)) end++;
    const depth = depthOf(end);
    let along = isWide ? y : x;
    for (const tile of tiles.slice(start, end)) {
      const length = (tile.size * scale) / depth;
      tile.box = isWide ? [x, along, depth, length] : [along, y, length, depth];
      along += length;
    }
    [x, y, start] = isWide ? [x + depth, y, end] : [x, y + depth, end];
  }
}

function drawMap(folder, shown, countIn) {
  const groups = new Map();
  for (const row of shown) {
    const name = row.dataset.path.slice(folder.length).match(/^[^/]*[/]?/)[0];
    groups.has(name) ? groups.get(name).push(row) : groups.set(name, [row]);
  }
  const tileOf = (name, path, own) => ({ name, path, own, size: own.length, health: healthOf(own) });
  const tiles = [...groups].map(([name, own]) => tileOf(name, folder + name, own));
  tiles.sort((a, b) => b.size - a.size || (a.health ?? 101) - (b.health ?? 101));
  const rest = tiles.length > MAX_TILES + 1 ? tiles.splice(MAX_TILES) : [];
  if (rest.length > 0) tiles.push({ ...tileOf(rest.length + ' more', folder, rest.flatMap((tile) => tile.own)), size: Math.min(rest.length, MAX_TILES / 4) });
  const { clientWidth, clientHeight } = byId('map');
  layOut(tiles, clientWidth, clientHeight);
  byId('map').replaceChildren(...tiles.map(({ name, path, own, health, box }) => {
    const count = sum(own, ({ dataset }) => countIn.get(dataset.path) ?? 0);
    const size = own[0].dataset.path !== path && counted(own.length, 'doc');
    const facts = [health === null ? 'not scored' : 'health ' + health, size, count > 0 && counted(count, 'finding')].filter(Boolean);
    const tone = health === null ? 'none' : health >= ${GOOD_FROM} ? 'good' : health >= ${FAIR_FROM} ? 'fair' : 'poor';
    const className = 'fill-' + tone + (box[2] < 36 || box[3] < 26 ? ' tiny' : '');
    const lines = facts.slice(0, Math.max(0, Math.floor((box[3] - 26) / 17))).map((fact) => element('span', {}, fact));
    const tile = element('a', { href: addressOf(path), className, title: name + ': ' + facts.join(', ') }, element('b', {}, name), ...lines);
    if (path === folder) tile.addEventListener('click', () => (byId('table').open = true));
    ['left', 'top', 'width', 'height'].forEach((side, at) => (tile.style[side] = (100 * box[at]) / (at % 2 ? clientHeight : clientWidth) + '%'));
    return tile;
  }));
}

function describe({ dataset, cells }) {
  const [, health, , , , edited, inbound, outbound, tokens] = [...cells].map((cell) => cell.textContent);
  const standing = dataset.standing === 'living' ? 'Health ' + health + '. ' : 'Not scored (' + dataset.standing + '). ' + dataset.reason + ' ';
  const links = 'Linked from ' + counted(+inbound, 'doc') + ', and links to ' + outbound + '. About ' + tokens + ' tokens. ';
  const source = cells[0].querySelector('a');
  byId('about').replaceChildren(standing, edited && 'Last edited on ' + edited + '. ', links, source ? element('a', { href: source.href }, 'Open it') : '');
}

function placeInAddress() {
  try {
    const place = decodeURIComponent(location.hash.slice(1));
    return rows.some(({ dataset: { path } }) => path === place || (place.endsWith('/') && path.startsWith(place))) ? place : '';
  } catch {
    return '';
  }
}

function show() {
  const place = placeInAddress();
  const doc = rows.find(({ dataset }) => dataset.path === place);
  const [text, severity, rule, standing] = ['text', 'severity', 'rule', 'standing'].map((id) => byId(id).value.trim().toLowerCase());
  const standings = new Map(rows.map(({ dataset }) => [dataset.path, dataset.standing]));
  const isHere = (path) => (doc ? path === place : path.startsWith(place)) && path.toLowerCase().includes(text) && (!standing || standings.get(path) === standing);
  const countIn = new Map();
  for (const item of findings) {
    const { dataset } = item;
    item.hidden = !isHere(dataset.path) || (severity !== '' && dataset.severity !== severity) || (rule !== '' && dataset.rule !== rule);
    if (!item.hidden) countIn.set(dataset.path, (countIn.get(dataset.path) ?? 0) + 1);
  }
  for (const row of rows) row.hidden = severity || rule ? !countIn.has(row.dataset.path) : !isHere(row.dataset.path);
  const shown = rows.filter((row) => !row.hidden);
  for (const group of document.querySelectorAll('#findings details')) {
    const { length } = group.querySelectorAll('li:not([hidden])');
    group.querySelector('summary span').textContent = length;
    group.hidden = length === 0;
    if (place || text || severity || rule) group.open = true;
  }
  byId('no-findings').hidden = countIn.size > 0;
  byId('table').querySelector('summary span').textContent = shown.length;
  const steps = ['', ...(place.match(/[^/]+[/]?/g) ?? [])];
  byId('trail').replaceChildren(...steps.flatMap((step, at) => [
    at > 0 ? ' › ' : '',
    element(at === steps.length - 1 ? 'b' : 'a', { href: addressOf(steps.slice(0, at + 1).join('') || '/') }, step || 'All docs'),
  ]));
  byId('map').hidden = byId('key').hidden = Boolean(doc) || shown.length === 0;
  byId('about').hidden = !doc;
  doc ? describe(doc) : drawMap(place, shown, countIn);
}

for (const header of document.querySelectorAll('#docs th')) {
  header.addEventListener('click', () => {
    const sign = header.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
    for (const other of header.parentNode.children) other.removeAttribute('aria-sort');
    header.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
    const textOf = (row) => row.cells[header.cellIndex].textContent;
    const { compare } = new Intl.Collator('en', { numeric: true });
    for (const row of rows.sort((a, b) => sign * compare(textOf(a), textOf(b)))) row.parentNode.append(row);
  });
}
byId('docs').addEventListener('click', ({ target }) => {
  const path = !target.closest('a') && target.closest('tbody tr')?.dataset.path;
  if (path) location.hash = addressOf(path);
});
byId('explorer').hidden = false;
byId('explorer').addEventListener('input', show);
addEventListener('hashchange', show);
addEventListener('resize', show);
show();
`;
