// Holds the imports of src/ to the table in docs/architecture.md, and refuses cycles between modules.
import { readdirSync, readFileSync } from 'node:fs';
import { posix, sep } from 'node:path';
import { parse } from '@babel/parser';

const GITHUB_PACKAGES = /^(probot|@octokit\/)/;
const KNOW_GITHUB = ['github', 'app', 'index.ts'];

function readAllowed() {
  const allowed = new Map();
  for (const [, folder, cell] of readFileSync('docs/architecture.md', 'utf8').matchAll(/^\| `(\w+)` \|.*\|(.*)\|$/gm)) {
    const named = [...cell.matchAll(/`(\w+)`( and its imports)?/g)];
    const later = named.find(([, name]) => !allowed.has(name));
    if (later) throw new Error(`The table lets ${folder} import ${later[1]}, which does not stand above it.`);
    allowed.set(
      folder,
      new Set([folder, ...named.flatMap(([, name, more]) => (more ? [...allowed.get(name)] : name))]),
    );
  }
  return allowed.set('index.ts', new Set([...allowed.keys()].filter((folder) => folder !== 'cli')));
}

function importsOf(file) {
  const text = readFileSync(`src/${file}`, 'utf8');
  const declared = parse(text, { sourceType: 'module', plugins: ['typescript'] })
    .program.body.filter((node) => node.source)
    .map((node) => ({ name: node.source.value, isType: (node.importKind ?? node.exportKind) === 'type' }));
  const dynamic = [...text.matchAll(/\bimport\(\s*'([^']+)'/g)].map(([, name]) => ({ name, isType: false }));
  const fileOf = (name) => posix.join(posix.dirname(file), name).replace(/\.js$/, '.ts');
  return [...declared, ...dynamic].map((one) => (one.name.startsWith('.') ? { ...one, file: fileOf(one.name) } : one));
}

function wrongDirections(graph) {
  const allowed = readAllowed();
  const folderOf = (file) => file.split('/')[0];
  return [...graph].flatMap(([file, imports]) => {
    const folder = folderOf(file);
    if (!allowed.has(folder)) return [`src/${file} is in a folder that the table lacks`];
    const isAllowed = (one) =>
      one.file
        ? allowed.get(folder).has(folderOf(one.file))
        : !GITHUB_PACKAGES.test(one.name) || KNOW_GITHUB.includes(folder);
    return imports.filter((one) => !isAllowed(one)).map(({ name }) => `src/${file} may not import ${name}`);
  });
}

function cycles(graph) {
  const found = [];
  const finished = new Set();
  const visit = (file, trail) => {
    if (trail.includes(file)) found.push(`A cycle: ${[...trail.slice(trail.indexOf(file)), file].join(' > ')}`);
    if (trail.includes(file) || finished.has(file)) return;
    for (const next of graph.get(file) ?? []) if (next.file && !next.isType) visit(next.file, [...trail, file]);
    finished.add(file);
  };
  for (const file of graph.keys()) visit(file, []);
  return found;
}

const files = readdirSync('src', { recursive: true }).map((path) => path.replaceAll(sep, '/'));
const graph = new Map(files.filter((file) => file.endsWith('.ts')).map((file) => [file, importsOf(file)]));
const faults = [...wrongDirections(graph), ...cycles(graph)];
console.log(faults.join('\n') || `The imports of ${graph.size} modules run one way.`);
process.exitCode = faults.length > 0 ? 1 : 0;
