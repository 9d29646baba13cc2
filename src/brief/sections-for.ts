import { sectionAt } from '../engine/doc.js';
import type { Project } from '../engine/project.js';
import type { Reference } from '../engine/references.js';
import { groupBy } from '../util/collections.js';
import { referencesTo } from './references.js';

export interface DescribingSection {
  readonly path: string;
  readonly line: number;
  /** Absent for a doc's last section, and when the whole doc answers for the files. */
  readonly endLine?: number;
  readonly section: string;
  /** Those of the files that it declares, links to or names. */
  readonly sources: readonly string[];
  readonly isDeclared: boolean;
}

/** The sections of living docs that describe some files. Those that declare them come first, then those that say most. */
export function sectionsFor(project: Project, paths: readonly string[]): DescribingSection[] {
  const found = [...new Set(paths)].flatMap((source) =>
    referencesTo(project, source)
      .filter(({ doc }) => doc.standing === 'living')
      .map((reference) => ({ source, reference, section: sectionOf(reference) })),
  );
  return [...groupBy(found, ({ reference, section }) => `${section.line}:${reference.doc.path}`).values()]
    .sort((left, right) => right.length - left.length)
    .flatMap((same) =>
      same.slice(0, 1).map(({ reference, section }) => ({
        path: reference.doc.path,
        ...section,
        sources: [...new Set(same.map(({ source }) => source))],
        isDeclared: same.some((one) => one.reference.kind === 'declared'),
      })),
    )
    .sort((left, right) => Number(right.isDeclared) - Number(left.isDeclared));
}

function sectionOf({ doc, line, declaredIn }: Reference): Pick<DescribingSection, 'line' | 'endLine' | 'section'> {
  if (declaredIn === 'front-matter' || declaredIn === 'config')
    return { line: 1, section: doc.facts.headings[0]?.text ?? '' };
  const { heading, startLine, endLine } = sectionAt(doc, line);
  return { line: startLine, ...(Number.isFinite(endLine) && { endLine }), section: heading?.text ?? '' };
}
