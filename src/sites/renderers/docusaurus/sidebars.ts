import type { Snapshot } from '../../../repo/snapshot.js';
import { isWithin, joinPath } from '../../../util/paths.js';
import { findFirstFile, misplaced } from '../../files.js';
import { Setting } from '../../settings/setting.js';
import { filesBelow, isMarkdown } from '../../website/folders.js';
import type { MenuEntry, Menus } from '../../website/rules.js';
import type { Pages } from './pages.js';

export function menusOf(snapshot: Snapshot, config: Setting, pages: Pages): Menus {
  const entries: MenuEntry[] = [];
  const listed: string[] = [];
  for (const content of pages.sources) {
    const sidebars = pages.files.get(content.sidebars ?? '') ?? Setting.ABSENT;
    if (!sidebars.exists || !sidebars.isPlain) listed.push(content.folder);
    listed.push(...sidebars.findAll('dirName').map(({ text = '' }) => joinPath(content.folder, text) ?? ''));
    const docs = filesBelow(snapshot, content.folder).filter(isMarkdown);
    const byId = new Map(docs.map((path) => [pages.idOf(content, path), path]));
    const menuIds =
      content.options.get('id').exists || content.folder.includes('versioned_docs') || content.locale
        ? []
        : config.findAll('docId');
    for (const id of [
      ...idsIn(sidebars),
      ...(content.kind === 'docs' ? menuIds.filter(({ text = '' }) => byId.has(text)) : []),
    ]) {
      const name = (id.text ?? '').replace(/^version-[^/]*\//, '');
      const path = byId.get(name);
      const files = ['.md', '.mdx'].map((extension) => joinPath(content.folder, name + extension));
      const found = findFirstFile(snapshot, path === undefined ? files : [path]);
      const reason = 'The doc of that name has another id.';
      entries.push([id, path === undefined && found.status === 'resolved' ? misplaced(found.path, reason) : found]);
    }
  }
  return { entries, mayList: (path) => listed.some((folder) => isWithin(path, folder)) };
}

/** The ids of the docs that sidebars list, in their long and their short forms. */
function idsIn(setting: Setting): Setting[] {
  const type = setting.get('type').text;
  if (setting.text !== undefined) return [setting];
  if (type === 'doc' || type === 'ref') return [setting.get('id')].filter(({ text }) => text !== undefined);
  if (type !== undefined || setting.get('items').exists || setting.get('label').text !== undefined)
    return type === 'category' || type === undefined ? [setting.get('link'), setting.get('items')].flatMap(idsIn) : [];
  return [
    ...setting.items,
    ...setting.entries.map(([, child]) => child).filter(({ text }) => text === undefined),
  ].flatMap(idsIn);
}
