import { checkFeature } from '../../../src/app/check/index.js';
import type { Files, StandInOptions } from '../../../tools/stand-in/index.js';
import { useApp } from '../../support/app.js';
import { useStandIn } from '../../support/stand-in.js';

export const SETUP = '# Setup\n\nInstall the tool.\nThen run it once.\n';

export const FILES: Files = {
  'README.md': '# Project\n\nStart with the [setup](docs/setup.md).\n',
  'docs/setup.md': SETUP,
  'docs/auth.md': '---\nsources: [src/auth.ts]\n---\n\n# Signing in\n\nA session lasts an hour.\n',
  'src/auth.ts': 'export const minutes = 60;\n',
};

export const RENAME: Files = { 'docs/setup.md': null, 'docs/install.md': SETUP };

export const editSource = (minutes: number): Files => ({ 'src/auth.ts': `export const minutes = ${minutes};\n` });

/** A doc with this many links to nothing. */
export const brokenLinks = (count: number): Files => ({
  'links.md': Array.from({ length: count }, (_, index) => `[link](missing-${index}.md)\n`).join(''),
});

/** A repository with the real server behind it, which does nothing but check. */
export async function useChecks(files: Files = FILES, options?: StandInOptions) {
  const github = await useStandIn(options);
  const repository = github.createRepository({ files });
  const app = await useApp(github, { features: [checkFeature] });

  /** The run that GitHub shows for a commit, once the App has done its work. */
  async function shown(revision: string) {
    await app.idle();
    return repository.checks.on(revision).at(-1);
  }

  /** Opens a pull request whose branch the App has not heard of. */
  function openPull(change: Files, head = 'topic', base?: string) {
    github.webhooks.hold();
    repository.push(head, change, { from: base });
    github.webhooks.take();
    github.webhooks.hold(false);
    return repository.openPull({ head, base });
  }

  /** The webhooks of some actions, for the test to deliver when it likes. */
  function withheld(act: () => unknown) {
    github.webhooks.hold();
    act();
    github.webhooks.hold(false);
    return github.webhooks.take();
  }

  async function deliver(events) {
    for (const event of events) {
      await github.webhooks.deliver(event);
      await app.idle();
    }
  }

  return { github, repository, app, shown, openPull, withheld, deliver };
}

export function annotationsOf(run) {
  return run.annotations.map((one) => `${one.path}:${one.start_line} ${one.title} ${one.annotation_level}`);
}

export function buttonsOf(run) {
  return run.actions.map(({ label }) => label);
}
