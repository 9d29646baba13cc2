import type { WebLinks } from '../report/web-links.js';
import type { JobContext } from './feature.js';

/** Where a report on one commit of a job's repository links to. */
export function linksAt({ webUrl, repository }: JobContext, commit: string): WebLinks {
  return { repositoryUrl: `${webUrl}/${repository.owner}/${repository.name}`, commit };
}
