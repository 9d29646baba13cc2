import { requireDoc } from '../../brief/find-doc.js';
import { contentFindings } from '../../brief/findings-in.js';
import { openProject } from '../../engine/project.js';
import { withLocalRun } from '../../local/local-run.js';
import { colorsFor } from '../../report/terminal/style.js';
import { verificationAsText } from '../../report/verify.js';
import { verifyDoc } from '../../verify/verify-doc.js';
import type { SharedFlags } from '../options.js';
import { print, printJson } from '../output.js';
import { withProgress } from '../progress.js';

interface VerifyFlags extends Omit<SharedFlags, 'only'> {
  readonly format: 'text' | 'json';
}

export async function verify(typed: string, { head, cache, format }: VerifyFlags): Promise<number> {
  const result = await withProgress((onProgress) =>
    withLocalRun({ paths: [typed], head, cache, onProgress }, async (run) => {
      const project = await openProject(run.workspace, run.head);
      const doc = requireDoc(project, run.paths[0] ?? '');
      return verifyDoc(project, doc, await contentFindings(project, doc.path));
    }),
  );
  if (format === 'json') printJson({ version: 1, ...result });
  else print(verificationAsText(result, colorsFor(process.stdout)));
  return Number(result.summary.refuted > 0);
}
