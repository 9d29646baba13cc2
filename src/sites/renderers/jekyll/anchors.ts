import { findField } from '../../../facts/front-matter/fields.js';
import type { Setting } from '../../settings/setting.js';
import { typesetVariants } from '../../website/page-anchors.js';
import type { AnchorRules } from '../../website/rules.js';

/** kramdown's ids: like GitHub's, unless it is told to read its own dialect. */
export function anchorRules(config: Setting): AnchorRules {
  const isKramdown = /^kramdown$/i.test(config.get('kramdown', 'input').text ?? '');
  return {
    slug: (text) =>
      (isKramdown ? text.replace(/^[^a-z]+|[^a-z\d -]/gi, '') : text.replace(/[^\p{L}\p{M}\p{Nd}\p{Pc} \t-]/gu, ''))
        .toLowerCase()
        .replace(/[ \t]/g, '-'),
    takesExplicitIds: true,
    variants: typesetVariants,
    builtIn: /^(fn(ref)?:.*|markdown-toc.*|main(-content)?|content)$/,
    mayGenerate: ({ facts }) => facts.headings.length === 0 && facts.links.length === 0 && !!findField(facts, 'layout'),
  };
}
