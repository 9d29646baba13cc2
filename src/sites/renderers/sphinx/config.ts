import type { Snapshot } from '../../../repo/snapshot.js';
import { MAX_CONFIG_LENGTH } from '../../settings/setting.js';

/** What the text of `conf.py` shows. It is Python, and is never run. */
export interface SphinxConfig {
  readonly path: string | undefined;
  readonly rootDoc: string;
  readonly suffixes: readonly string[];
  readonly readsMarkdown: boolean;
  /** Whether a label that the project lacks is looked up in other projects. */
  readonly borrowsLabels: boolean;
  /** Whether each title is a label. */
  readonly labelsSections: boolean;
  /** Whether text is added to every page, which may define its references. */
  readonly addsText: boolean;
  /** Whether code of the project's own, or an extension that writes pages, runs in the build. */
  readonly generates: boolean;
  /** Whether the menu is kept outside the pages. */
  readonly hasOuterMenu: boolean;
}

const GENERATOR =
  /apidoc|autoapi|autosummary|automodapi|gallery|exhale|ablog|collections|subprocess|shutil|os\.system|\.write|\.connect\(/;

export async function readConfig(snapshot: Snapshot, path: string | undefined): Promise<SphinxConfig> {
  const whole = path === undefined ? undefined : await snapshot.text(path);
  const text = (whole ?? '').slice(0, MAX_CONFIG_LENGTH).replace(/^[ \t]*#.*| # [^"'\n]*$/gm, '');
  // Settings that come from another file may be anything.
  const isOpen = whole === undefined || /import \*|\bexec\(|^extensions *= *[a-z_]/im.test(text);
  const setting = (name: string): string => new RegExp(`^${name} *= *([[{(][^\\]})]*|.*)`, 'm').exec(text)?.[1] ?? '';
  const suffixes = setting('source_suffix').match(/(?<=["'])\.[\w.]+/g) ?? [];
  const readsMarkdown = isOpen || /myst|recommonmark|m2r|mdinclude/.test(text);
  return {
    path,
    rootDoc: /["'](.+?)["']/.exec(setting('(?:root|master)_doc'))?.[1] ?? 'index',
    suffixes: [...new Set(['.rst', '.md', '.ipynb', ...suffixes])],
    readsMarkdown,
    borrowsLabels:
      isOpen || (text.includes('intersphinx') && !/["'](std:)?\*["']/.test(setting('intersphinx_disabled_reftypes'))),
    labelsSections: isOpen || text.includes('autosectionlabel'),
    addsText: isOpen || /rst_(pro|epi)log/.test(text),
    generates: isOpen || GENERATOR.test(text),
    hasOuterMenu: text.includes('external_toc'),
  };
}
