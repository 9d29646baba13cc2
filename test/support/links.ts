import { createRepository, type Files } from './repository.js';

export const LINK_RULES = ['broken-link', 'broken-anchor', 'undefined-reference'] as const;

/** A doc with a link to each target, one on a line. */
export function linksTo(...targets: string[]) {
  return targets.map((target) => `[link](${target})\n\n`).join('');
}

/** What becomes of every link in a repository, by its text. */
export async function judge(files: Files, origin?: string) {
  const repository = createRepository(files);
  if (origin) repository.git('remote', 'add', 'origin', origin);
  const { project, findings } = await repository.check({ only: [...LINK_RULES] });
  const links = project.docs.flatMap((doc) => project.links(doc));
  return {
    project,
    findings,
    broken: findings.map(({ target }) => target),
    unverifiable: links
      .filter(({ resolution }) => resolution.status === 'unverifiable')
      .map(({ link }) => link.written),
    reaches: (path: string) => project.sites.get(project.doc(path).site).navigation.reaches(path),
  };
}
