import { findingsIn } from '../../brief/findings-in.js';
import { openProject } from '../../engine/project.js';
import { withLocalRun } from '../../local/local-run.js';
import { searchAsText } from '../../report/search.js';
import { colorsFor } from '../../report/terminal/style.js';
import { searchDocs } from '../../search/search.js';
import { SearchIndex } from '../../search/search-index.js';
import { UsageError } from '../../util/usage-error.js';
import type { SharedFlags } from '../options.js';
import { print, printJson } from '../output.js';
import { withProgress } from '../progress.js';

interface SearchFlags extends Omit<SharedFlags, 'only'> {
  readonly format: 'text' | 'json';
  readonly limit: string;
}

export async function search(words: readonly string[], { head, cache, format, limit }: SearchFlags): Promise<void> {
  if (!/^[1-9]\d*$/.test(limit)) throw new UsageError(`--limit takes a whole number from 1, and not ${limit}.`);
  const query = words.join(' ');
  const found = await withProgress((onProgress) =>
    withLocalRun({ head, cache, onProgress }, async (run) => {
      const project = await openProject(run.workspace, run.head);
      const index = new SearchIndex(query);
      await index.update(project);
      return searchDocs(index, { query, limit: Number(limit), findingsIn: (paths) => findingsIn(project, paths) });
    }),
  );
  if (format === 'json') printJson({ version: 1, ...found });
  else print(searchAsText(found.results, colorsFor(process.stdout)));
}
