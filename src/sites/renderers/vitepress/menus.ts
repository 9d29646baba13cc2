import { findField } from '../../../facts/front-matter/fields.js';
import { Setting } from '../../settings/setting.js';
import type { Library } from '../../site.js';
import { splitUrl } from '../../url.js';
import { below, filesBelow, isAsset, urlFrom } from '../../website/folders.js';
import type { Browser, MenuEntry, Menus } from '../../website/rules.js';
import type { Pages } from './pages.js';

export function menusOf(library: Library, config: Setting, pages: Pages, browser: Browser): Menus {
  const locales = config.get('locales').entries.map(([, locale]) => locale);
  const themes = [config, ...locales].map((one) => one.get('themeConfig'));
  const menus = themes.flatMap((theme) => [theme.get('nav'), theme.get('sidebar')]);
  const heroes = [...library.pages.values()]
    .filter(({ path }) => pages.isPage(path))
    .flatMap(({ facts }) => ['hero', 'features'].map((key) => Setting.from(findField(facts, key)?.value)));
  const hasMoreConfigs = filesBelow(library.snapshot, pages.source).some((path) =>
    /^(?!\.vitepress)(.*\/)?config\.m?[jt]s$/.test(below(path, pages.source)),
  );
  const isGenerated =
    hasMoreConfigs ||
    config.isComputed ||
    !menus.some((menu) => menu.exists) ||
    themes.some((theme) => !theme.get('sidebar').isPlain);
  return {
    entries: [...menus, ...heroes].flatMap((menu) => entriesIn(menu, '', browser)),
    mayList: (path) => isGenerated || /(^|\/)(blog|posts)\//.test(path) || pages.urlOf(path)?.endsWith('/') === true,
  };
}

/** A group's `base` stands before each link in it. */
function entriesIn(menu: Setting, outerBase: string | undefined, browser: Browser): MenuEntry[] {
  const own = menu.get('base');
  const base = own.isComputed && menu.parts.fields ? undefined : (own.text ?? outerBase);
  const link = menu.get('link');
  const path = splitUrl(link.text ?? '')?.path;
  const url =
    path && base !== undefined ? urlFrom(base + path.replace(/^\.\//, '')).replace(/\.md$/, '.html') : undefined;
  const children = [...menu.items, ...menu.entries.map(([, child]) => child)];
  return [
    ...(url && !url.includes('/../') && !isAsset(url) ? [[link, browser.visit(url)] as const] : []),
    ...children.flatMap((child) => entriesIn(child, base, browser)),
  ];
}
