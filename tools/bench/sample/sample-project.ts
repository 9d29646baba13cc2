import { block, linkTo, type Page, pageText, SCRIPTS, type Source, sourceText } from './content.js';
import { capitalize, Random, times } from './random.js';

/** By path. `null` deletes. */
export type Edits = Record<string, string | null>;

export interface Step {
  readonly message: string;
  readonly edits: Edits;
}

interface Area {
  readonly name: string;
  readonly pages: Page[];
  readonly sources: Source[];
}

const DOCS_PER_AREA = 25;
const FILES_PER_FOLDER = 20;

/** A monorepo whose docs are right at first, and rot as its code moves on. */
export class SampleProject {
  readonly #random: Random;
  readonly #areas: Area[];
  #serial = 0;

  constructor(docs: number, files: number, seed: number) {
    const random = new Random(seed);
    this.#random = random;
    this.#areas = times(Math.ceil(docs / DOCS_PER_AREA), (index) => {
      return { name: `${random.noun()}-${index}`, pages: [], sources: [] };
    });
    const areaAt = (index: number): Area => this.#areas[index % this.#areas.length] as Area;
    // The root has a README, a manifest and a .gitignore, and each area an index.
    for (let index = 0; index < docs - 1 - this.#areas.length; index++) this.#addPage(areaAt(index));
    for (let index = 0; index < files - docs - 2; index++) this.#addSource(areaAt(index));
  }

  start(): Step {
    const scripts = Object.fromEntries(SCRIPTS.map((name) => [name, `node tools/${name}.js`]));
    const areas = this.#areas.map(({ name }) => `- [${name}](docs/${name}/README.md)\n`);
    const edits: Edits = {
      'README.md': `# Sample\n\n${areas.join('')}`,
      'package.json': `${JSON.stringify({ name: 'sample', scripts }, null, 2)}\n`,
      '.gitignore': 'node_modules\ndist\n',
    };
    for (const area of this.#areas) {
      Object.assign(edits, indexOf(area));
      for (const source of area.sources) edits[source.path] = sourceText(source);
      for (const page of area.pages) edits[page.path] = page.text = pageText(this.#random, page, area);
    }
    return { message: 'Start the project', edits };
  }

  /** Mostly edits. Now and then a move or a rename that the docs do not follow. */
  next(): Step {
    const random = this.#random;
    const area = random.pickBusy(this.#areas);
    const kind = random.below(100);
    if (kind === 0) return { message: `Move a page of ${area.name}`, edits: this.#movePage(area) };
    if (kind < 3) return { message: `Move a file of ${area.name}`, edits: this.#moveSource(area) };
    if (kind < 5) return { message: `Rename a function of ${area.name}`, edits: this.#renameFunction(area) };
    if (kind < 30) return { message: `Explain ${area.name}`, edits: this.#editPage(random.pickBusy(area.pages), area) };
    const edits = times(1 + random.below(4), () => editSource(random.pickBusy(area.sources)));
    return { message: `${capitalize(random.verb())} the ${random.noun()} sooner`, edits: Object.assign({}, ...edits) };
  }

  /** A pull request of five files: a page moves, its index follows, another page and two sources change. */
  change(): Step {
    const area = this.#areas[0] as Area;
    const edits = [
      this.#movePage(area, area.pages[0]),
      this.#editPage(area.pages[1] as Page, area),
      ...area.sources.slice(0, 2).map(editSource),
    ];
    return { message: `Rework ${area.name}`, edits: Object.assign({}, ...edits) };
  }

  #addPage(area: Area): void {
    const random = this.#random;
    const heading = (): string => `${capitalize(random.verb())} the ${random.noun()}`;
    const headings = [...new Set(times(4 + random.below(7), heading))];
    area.pages.push({ path: `docs/${area.name}/${this.#fileName()}.md`, headings, text: '' });
  }

  #addSource(area: Area): void {
    const folder = `packages/${area.name}/src/part-${Math.floor(area.sources.length / FILES_PER_FOLDER)}`;
    const names = times(4, () => this.#functionName());
    area.sources.push({ path: `${folder}/${this.#fileName()}.ts`, names, revision: 0 });
  }

  #editPage(page: Page, area: Area): Edits {
    page.text += `\n${block(this.#random, page, area)}`;
    return { [page.path]: page.text };
  }

  #movePage(area: Area, page: Page = this.#random.pick(area.pages)): Edits {
    const from = page.path;
    page.path = `docs/${area.name}/${this.#fileName()}.md`;
    return { [from]: null, [page.path]: page.text, ...indexOf(area) };
  }

  #moveSource(area: Area): Edits {
    const source = this.#random.pick(area.sources);
    const from = source.path;
    source.path = `packages/${area.name}/src/${this.#fileName()}.ts`;
    return { [from]: null, [source.path]: sourceText(source) };
  }

  #renameFunction(area: Area): Edits {
    const source = this.#random.pick(area.sources);
    source.names[0] = this.#functionName();
    return editSource(source);
  }

  #fileName(): string {
    return `${this.#random.noun()}-${this.#serial++}`;
  }

  #functionName(): string {
    return `${this.#random.verb()}${capitalize(this.#random.noun())}${this.#serial++}`;
  }
}

function editSource(source: Source): Edits {
  source.revision++;
  return { [source.path]: sourceText(source) };
}

function indexOf({ name, pages }: Area): Edits {
  const path = `docs/${name}/README.md`;
  const items = pages.map((page) => `- [${page.headings[0]}](${linkTo(path, page.path)})\n`);
  return { [path]: `# ${name}\n\n${items.join('')}` };
}
