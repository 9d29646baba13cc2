import { nameOf } from '../../../util/paths.js';
import type { Setting } from '../../settings/setting.js';

/** A post's path without its extension: the folders above `_posts`, its date, and its title. */
export const POST: RegExp = /^(?:(.*)\/)?_posts\/(?:.*\/)?(\d{4})-(\d\d?)-(\d\d?)-([^/]*)$/;

/** What a permalink's placeholders stand for, as far as a file's name and front matter tell. */
export function fieldsOf(stem: string, header: Setting): Record<string, string> {
  const [, folders = '', ...parts] = POST.exec(stem) ?? [];
  const [year = '', month = '', day = ''] =
    /^\d{4}-\d\d?-\d\d?/.exec(header.get('date').text ?? '')?.[0].split('-') ?? parts;
  const title = header.get('slug').text ?? parts[3] ?? nameOf(stem);
  const listed = header.get('categories');
  const categories = [
    ...folders.split('/'),
    ...header.get('category').texts,
    ...(listed.text?.split(' ') ?? listed.texts),
  ];
  const dayOfYear = (Date.UTC(+year, +month - 1, +day) - Date.UTC(+year, 0, 0)) / 86_400_000;
  return {
    year,
    short_year: year.slice(2),
    month: month.padStart(2, '0'),
    i_month: String(+month),
    day: day.padStart(2, '0'),
    i_day: String(+day),
    y_day: String(dayOfYear).padStart(3, '0'),
    title: title.replace(/[^\p{L}\p{M}\p{N}._~!$&'()+,;=@]+/gu, '-').replace(/^-|-$/g, ''),
    slug: slugify(title),
    name: slugify(nameOf(stem)),
    basename: nameOf(stem),
    categories: [...new Set(categories.map((one) => one.toLowerCase()))].join('/'),
    output_ext: '.html',
  };
}

function slugify(text: string): string {
  return text
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '')
    .toLowerCase();
}
