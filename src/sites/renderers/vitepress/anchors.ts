import type { Snapshot } from '../../../repo/snapshot.js';
import { once } from '../../../util/collections.js';
import { nameOf, withoutExtension } from '../../../util/paths.js';
import type { Setting } from '../../settings/setting.js';
import { filesBelow } from '../../website/folders.js';
import { typesetVariants } from '../../website/page-anchors.js';
import type { AnchorRules } from '../../website/rules.js';

export function anchorRules(snapshot: Snapshot, root: string, config: Setting): AnchorRules {
  const components = once(() => {
    const files = filesBelow(snapshot, root).filter((path) => path.endsWith('.vue'));
    return new Map(files.map((path) => [componentKey(withoutExtension(nameOf(path))), path]));
  });
  const options = config.get('markdown', 'anchor');
  return {
    slug,
    takesExplicitIds: true,
    variants: typesetVariants,
    isLoose: options.exists && options.get('slugify').isComputed,
    builtIn: /^(VPContent|fn(ref)?\d.*|footnote.*)$/,
    respell: (fragment, link) => (link.form === 'html' ? fragment : slug(fragment)),
    // A component that inlines a picture sets raw HTML, and still has no anchors.
    sourceOf: (_page, { name }) => (/svg|icon/i.test(name) ? null : components().get(componentKey(name))),
  };
}

/** `<MyTable>` and `<my-table>` are one component. */
function componentKey(name: string): string {
  return name.replaceAll('-', '').toLowerCase();
}

function slug(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/[\s~`!@#$%^&*()\-_+=[\]{}|\\;:"'“”‘’<>,.?/]+/g, '-')
    .replace(/^-|-$/g, '')
    .replace(/^\d/, '_$&')
    .toLowerCase();
}
