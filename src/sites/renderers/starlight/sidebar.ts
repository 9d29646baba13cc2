import { isWithin, joinPath } from '../../../util/paths.js';
import type { Setting } from '../../settings/setting.js';
import { splitUrl } from '../../url.js';
import { urlFrom } from '../../website/folders.js';
import type { Browser, MenuEntry, Menus } from '../../website/rules.js';
import type { Setup } from './setup.js';

export function menusOf({ docs, starlight, defaultLocale, otherLocales }: Setup, browser: Browser): Menus {
  const sidebar = starlight.get('sidebar');
  const isGenerated =
    !sidebar.exists ||
    !sidebar.isPlain ||
    starlight.get('plugins').items.some(({ parts }) => /sidebar|blog/.test(parts.maker ?? ''));
  const listed = [
    ...sidebar.findAll('directory').map(({ text = '' }) => joinPath(docs, `${defaultLocale}/${text}`) ?? docs),
    ...otherLocales.map((locale) => `${docs}/${locale}`),
  ];
  return {
    entries: sidebar.items.flatMap((item) => entriesIn(item, defaultLocale, browser)),
    mayList: (path) => isGenerated || /\/(index|404)\.mdx?$/.test(path) || listed.some((one) => isWithin(path, one)),
  };
}

function entriesIn(item: Setting, locale: string, browser: Browser): MenuEntry[] {
  const target = [item, item.get('slug'), item.get('link')].find(({ text }) => text !== undefined);
  const path = splitUrl(target?.text ?? '')?.path;
  const own: MenuEntry[] =
    target && path ? [[target, browser.visit(urlFrom(locale, path.replace(/(^|\/)index$/, '')))]] : [];
  return [...own, ...item.get('items').items.flatMap((child) => entriesIn(child, locale, browser))];
}
