import type { Doc } from '../engine/doc.js';
import type { Project } from '../engine/project.js';
import type { Resolution } from '../sites/site.js';
import { confirmed, type Draft, type Judgement, unknown } from './statement.js';

/** A dead link is left unknown here. The link rules refute it, where they are sure of how it is read. */
export function linksIn(project: Project, doc: Doc): Draft[] {
  return project.links(doc).map(({ link: { line, column, written }, resolution }) => ({
    kind: 'link',
    text: written,
    line,
    column,
    ...judge(project, resolution),
  }));
}

function judge({ tree }: Project, resolution: Resolution): Judgement {
  if (resolution.status === 'external') return unknown('It leads outside the repository, and was not requested.');
  if (resolution.status === 'unverifiable') return unknown(`It cannot be followed: ${resolution.reason}.`);
  if (resolution.status === 'refuted') return unknown('Its target was not found.');
  const { path, fragment } = resolution;
  const line = tree.get(path) && Number(/^L(\d+)/.exec(fragment ?? '')?.[1] ?? 1);
  return confirmed('Its target exists.', { path, line });
}
