import type { Link } from '../../facts/types.js';
import type { Snapshot } from '../../repo/snapshot.js';
import { once } from '../../util/collections.js';
import { formatOf } from '../../util/doc-formats.js';
import { extensionOf, folderOf, isWithin, joinPath, nameOf, relativePath } from '../../util/paths.js';
import { doubt, findFile, findFirstFile } from '../files.js';
import { withMarks } from '../inclusions.js';
import { readSettings } from '../settings/read.js';
import type { Setting } from '../settings/setting.js';
import type { Library, Page, Resolution, Site, SiteLocation } from '../site.js';
import { below } from '../website/folders.js';
import { toNavigation } from '../website/navigation.js';
import { AsciidocPublication, type Layout } from './asciidoc/publication.js';

/** `version@component:module:family$path`, of which only the path is needed. */
const RESOURCE_ID = /^(?:([^@:$]+)@)?(?:(?:([^@:$]+):)?([^@:$]*):)?(?:([^@:$]+)\$)?([^:$].*)$/;
const PLACE = /^modules\/([^/]+)\/(?:(?:assets\/)?(page|partial|example|image|attachment)s\/)?(.*)$/;
const MAX_COMPONENTS = 50;

/** A folder with an `antora.yml`. Several may make up one component. */
interface Component {
  readonly root: string;
  readonly config: Setting;
}

export async function openSite({ snapshot, root, markers }: SiteLocation): Promise<Site> {
  const others = snapshot.tree.named('antora.yml').filter(({ path }) => folderOf(path) !== root);
  const [config, ...configs] = await Promise.all([
    readSettings(snapshot, markers[0]),
    ...others.slice(0, MAX_COMPONENTS).map(({ path }) => readSettings(snapshot, path)),
  ]);
  const components = configs.map((one, index) => ({ root: folderOf(others[index]?.path ?? ''), config: one }));
  const owns = (path: string): boolean =>
    formatOf(path) === 'asciidoc' && isWithin(path, joinPath(root, 'modules') ?? '');
  return {
    renderer: 'antora',
    root,
    owns,
    syntax: () => ['asciidoc'],
    publish: (library) =>
      withMarks(
        new AsciidocPublication(library, new AntoraLayout(library, { root, config }, components, owns)),
        library,
        owns,
      ),
  };
}

class AntoraLayout implements Layout {
  readonly navigation: Layout['navigation'];
  readonly #snapshot: Snapshot;

  constructor(
    private readonly library: Library,
    private readonly own: Component,
    private readonly others: readonly Component[],
    readonly owns: (path: string) => boolean,
  ) {
    this.#snapshot = library.snapshot;
    const start = this.#find(undefined, own.config.get('start_page').text ?? 'index.adoc', 'page');
    const entries = own.config
      .get('nav')
      .items.map(
        (item) =>
          [item, this.#unlessCollected(findFile(library.snapshot, joinPath(own.root, item.text ?? '')))] as const,
      );
    // The pages in a navigation file are its links, and lead on as any link does.
    this.navigation = toNavigation({ entries, mayList: (path) => 'path' in start && start.path === path }, () => false);
  }

  attribute(_page: Page, name: string): string | undefined {
    const folder = /^(partial|example|attachment|image)sdir$/.exec(name)?.[1];
    return folder ? `${folder}$` : this.own.config.get('asciidoc', 'attributes', name).text?.replace(/@$/, '');
  }

  isPart({ path }: Page): boolean {
    return this.#placeOf(path).family !== 'page' || /(^|\/)_/.test(this.#placeOf(path).name);
  }

  locate(page: Page, { tag, form }: Link, written: string): Resolution {
    const target = written.replace('$/', '$');
    const isId = /[$:@]/.test(target);
    if (form === 'include' || form === 'listing') {
      const file = isId ? undefined : findFile(this.#snapshot, joinPath(folderOf(page.path), target));
      return this.#unlessCollected(file ?? this.#find(page, target, this.#placeOf(page.path).family ?? 'page'));
    }
    if (tag === undefined && !target.includes('$')) return doubt('it is a URL of the built site');
    if (tag === 'image' && target.startsWith('/')) return doubt('it is a URL of the built site');
    return this.#unlessCollected(this.#find(page, target, tag === 'image' ? 'image' : 'page'));
  }

  /** An extension such as the collector adds files that a command makes. */
  #unlessCollected(found: Resolution): Resolution {
    const isCollected = found.status === 'refuted' && this.own.config.get('ext').exists;
    if (!isCollected) return found;
    const isAmongPages =
      this.#placeOf(found.path).family === 'page' && this.#snapshot.tree.isFolder(folderOf(found.path));
    return isAmongPages ? found : doubt('the build may generate its target', found);
  }

  #placeOf(path: string, root: string = this.own.root): { module: string; family?: string; name: string } {
    const [, module = 'ROOT', family, name = ''] = PLACE.exec(below(path, root)) ?? [];
    return { module, family, name };
  }

  #find(page: Page | undefined, id: string, defaultFamily: string): Resolution {
    const [, version, component, named, family = defaultFamily, written] = RESOURCE_ID.exec(id) ?? [];
    if (written === undefined || version !== undefined) return doubt('it leads to another version of the docs');
    const from = this.#placeOf(page?.path ?? '');
    const roots = this.#rootsOf(component);
    const module = named || (component === undefined && named === undefined ? from.module : 'ROOT');
    const modules = roots
      .map((root) => joinPath(root, `modules/${module}`) ?? '')
      .filter((one) => this.#snapshot.tree.has(one));
    const relative = written.startsWith('./') ? `${folderOf(from.name)}/${written}` : written;
    const name = family === 'page' && extensionOf(relative) === '' ? `${relative}.adoc` : relative;
    const folders = [
      `${family}s`,
      ...(family === 'partial' ? ['pages/_partials'] : []),
      ...(/image|attachment/.test(family) ? [`assets/${family}s`] : []),
    ];
    const pathsIn = (one: string): (string | undefined)[] =>
      folders.map((folder) => joinPath(one, `${folder}/${name}`));
    if (modules.length === 0) {
      const missed =
        roots[0] === undefined
          ? undefined
          : findFirstFile(this.#snapshot, pathsIn(joinPath(roots[0], `modules/${module}`) ?? ''));
      return doubt('another repository may hold its target', missed?.status === 'refuted' ? missed : undefined);
    }
    const found = findFirstFile(this.#snapshot, modules.flatMap(pathsIn));
    const aliased = found.status === 'refuted' ? this.#aliases().get(found.path) : undefined;
    return aliased === undefined ? found : { status: 'resolved', path: aliased };
  }

  #rootsOf(component: string | undefined): string[] {
    const [name, version] = ['name', 'version'].map((key) => this.own.config.get(key).text);
    const isOwn = component === undefined || component === name;
    const matching = this.others.filter(
      ({ config }) =>
        config.get('name').text === (component ?? name) && (!isOwn || config.get('version').text === version),
    );
    return [...(isOwn ? [this.own] : []), ...matching].map(({ root }) => root);
  }

  /** The pages that answer to the paths of former ones. */
  readonly #aliases = once((): ReadonlyMap<string | undefined, string> => {
    const pairs = [...this.library.pages.values()].flatMap(({ path, facts }) => {
      const root = [this.own, ...this.others].find((one) => isWithin(path, joinPath(one.root, 'modules') ?? ''))?.root;
      const ids =
        facts.attributes?.filter(({ name }) => name === 'page-aliases').flatMap(({ value }) => value.split(',')) ?? [];
      return (root === undefined ? [] : ids).map((id) => {
        const [, , component, named, , name = ''] = RESOURCE_ID.exec(id.trim()) ?? [];
        const place = this.#placeOf(path, root);
        const module = named || (named === undefined ? place.module : 'ROOT');
        const file = `${name.startsWith('./') ? folderOf(place.name) : ''}/${name.replace(/(\.adoc)?$/, '.adoc')}`;
        return [
          joinPath((component && this.#rootsOf(component)[0]) ?? root ?? '', `modules/${module}/pages/${file}`),
          path,
        ] as const;
      });
    });
    return new Map(pairs);
  });

  spellings(page: Page, path: string, { written }: Link): string[] {
    const holder = [this.own, ...this.others].find(({ root }) => isWithin(path, joinPath(root, 'modules') ?? ''));
    const beside = relativePath(folderOf(page.path), path);
    if (!holder) return [beside];
    const { module, family, name } = this.#placeOf(path, holder.root);
    const ids = [name, `${family}$${name}`].flatMap((rest) => [
      rest,
      `${module}:${rest}`,
      `${holder.config.get('name').text}:${module}:${rest}`,
    ]);
    // The author's own form comes first.
    const shapeOf = (id: string): string => id.replace(/#.*|[^:$]/gs, '');
    const alike = ids.filter((id) => shapeOf(id) === shapeOf(written));
    return [...alike, ...ids, ...(nameOf(beside) === beside ? [`./${beside}`] : []), beside];
  }
}
