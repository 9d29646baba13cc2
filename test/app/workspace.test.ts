import { expect, it } from 'vitest';
import { openWorkspace } from '../../src/app/workspace.js';
import { openProject } from '../../src/engine/project.js';
import { jobContext, useStandIn } from '../support/stand-in.js';

it('reads a head’s docs under the config of its base', async () => {
  const files = { '.github/docsteward.yml': 'ignore: [draft.md]', 'README.md': '# Read me', 'draft.md': '# Draft' };
  const hosted = (await useStandIn()).createRepository({ files });
  const head = hosted.push('topic', { '.github/docsteward.yml': 'ignore: [README.md]' });
  const workspace = await openWorkspace(jobContext(hosted), 'main');
  const project = await openProject(workspace, await workspace.repository.tree(head));
  expect(project.docs.map(({ path }) => path)).toEqual(['README.md']);
});
