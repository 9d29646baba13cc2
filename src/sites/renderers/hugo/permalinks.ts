import { folderOf, nameOf } from '../../../util/paths.js';
import type { Setting } from '../../settings/setting.js';
import { urlFrom } from '../../website/folders.js';
import { fillIn } from '../../website/patterns.js';

/** A page's path on the site, by its section's permalink pattern if there is one. `text` reads its front matter. */
export function routeOf(name: string, permalinks: Setting, text: (key: string) => string | undefined): string {
  const isSection = /(^|\/)_index$/.test(name);
  const own = name.replace(/(^|\/)_?index$/, '');
  const [section = ''] = own.split('/');
  const pattern = (
    isSection
      ? permalinks.get('section', section)
      : permalinks.get('page', section).over(permalinks.get(own.includes('/') ? section : '/'))
  ).text;
  if (pattern === undefined) return isSection ? own : urlFrom(folderOf(own), text('slug') ?? nameOf(own));
  const [year = '0001', month = '01', day = '01'] =
    /^\d{4}-\d\d-\d\d/.exec(text('date') ?? text('publishDate') ?? nameOf(own))?.[0].split('-') ?? [];
  const [title, file] = [(text('title') ?? '').replaceAll('/', '-'), nameOf(own)];
  const sections = (isSection ? own : folderOf(own)).split('/');
  const values = {
    year,
    month,
    day,
    section,
    title,
    slug: text('slug') ?? title,
    filename: file,
    contentbasename: file,
    slugorfilename: text('slug') ?? file,
    slugorcontentbasename: text('slug') ?? file,
    sections: sections.join('/'),
  };
  const sliced = pattern.replace(/:sections\[(\d*):(\d*|last)\]/g, (_, from: string, to: string) =>
    sections.slice(Number(from), to === 'last' ? -1 : Number(to) || undefined).join('/'),
  );
  return fillIn(sliced, new Map(Object.entries(values)));
}
