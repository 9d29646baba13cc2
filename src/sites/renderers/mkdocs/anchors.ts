import { Setting } from '../../settings/setting.js';
import { typesetVariants } from '../../website/page-anchors.js';
import type { AnchorRules } from '../../website/rules.js';
import type { Setup } from './setup.js';

export function anchorRules({ extensions, has, config, plugins }: Setup): AnchorRules {
  const toc = extensions.get('toc') ?? Setting.ABSENT;
  const separator = toc.get('separator').text ?? '-';
  const slugify = toc.get('slugify');
  const isPymdown = /pymdownx\.slugs\.(u?slugify)$/.test(slugify.parts.maker ?? '');
  const keepsCase = !slugify.parts.maker?.endsWith('uslugify') && slugify.get('kwds', 'case').text !== 'lower';
  const slug = (title: string): string => {
    const text = has('emoji') ? title.replace(/:[a-z][\w+-]{1,60}:/g, '') : title;
    if (isPymdown)
      return (keepsCase ? text : text.toLowerCase())
        .normalize()
        .trim()
        .replace(/[^\p{L}\p{N}_ -]/gu, '')
        .replaceAll(' ', separator);
    const kept = text.normalize('NFKD').replace(slugify.exists ? /[^\p{L}\p{N}_\s-]/gu : /[^\w\s-]/g, '');
    return kept
      .trim()
      .toLowerCase()
      .replace(separator === '_' ? /[_\s]+/g : /[-\s]+/g, separator);
  };
  return {
    slug,
    repeatMark: '_',
    takesExplicitIds: has('attr_list', 'extra'),
    variants: typesetVariants,
    isLoose: slugify.exists && (!isPymdown || keepsCase),
    takesLabels: extensions.get('tabbed')?.get('slugify').exists,
    // A heading with no Latin letter is numbered from `_1`.
    builtIn: /^(_\d+|__\w.*|fn(ref\d*)?:.*)$/,
    sourceOf: (_page, { name, argument = '' }) =>
      name === ':::' && !argument.startsWith('mkdocs-') ? null : undefined,
    mayGenerate: ({ facts }, fragment) =>
      (plugins.has('mkdocstrings') &&
        !!facts.widgets?.some(
          ({ name, argument = '' }) => name === ':::' && (fragment.includes('.') || fragment.startsWith(argument)),
        )) ||
      (plugins.has('tags') && fragment.startsWith('tag:')) ||
      // A hook may expand a comment such as `<!-- md:option color -->`.
      (config.get('hooks').exists &&
        facts.comments.some(({ text }) => /^\w+:\S+ \S+$/.test(text) && fragment.endsWith(text.replace(/.* /, '')))),
  };
}
