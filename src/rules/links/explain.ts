import { type Evidence, quote } from '../../engine/finding.js';
import type { Explanation } from '../../engine/rule.js';
import { type Scope, type Trace, traceRemoval } from '../../history/trace.js';
import { relink } from '../../sites/relink.js';
import type { Target } from '../../sites/site.js';
import { isDefined } from '../../util/collections.js';
import { describe } from './describe.js';
import { mayBeElsewhere } from './excuses.js';
import { guessTargets } from './guess.js';
import type { LinkUse } from './link-use.js';
import { traceTarget, writtenFor } from './mend/index.js';

/** Why a link is broken, and what was meant: by what history shows, and else by likeness. */
export async function explain(scope: Scope, use: LinkUse): Promise<Explanation> {
  const trace = await traceOf(scope, use);
  const { evidence } = use.refutation;
  const suggestion = suggest(scope, use, trace);
  return {
    message: (trace && !use.refutation.label ? causeOf(use, trace) : undefined) ?? describe(use),
    evidence: [...evidenceOf(trace), ...(evidence === undefined ? [] : [{ message: evidence }])],
    suggestion: suggestion === use.link.written ? undefined : suggestion,
    isDoubtful: !trace && mayBeElsewhere(scope.project, use),
  };
}

function suggest(scope: Scope, use: LinkUse, trace: Trace | undefined): string | undefined {
  const doc = scope.project.doc(use.path);
  const publication = doc && scope.project.sites.get(doc.site);
  if (!doc || !publication) return undefined;
  const guess = (target: Target): string | undefined => relink(publication, doc, use.link, target);
  return (
    (trace && writtenFor(scope, doc, use.link, trace)) ?? guessTargets(scope.project, use).map(guess).find(isDefined)
  );
}

async function traceOf(scope: Scope, { path, link, refutation }: LinkUse): Promise<Trace | undefined> {
  const doc = scope.project.doc(path);
  if (!doc && scope.project.tree.has(refutation.path)) return undefined;
  // Following a heading through history parses many old versions of its page. That is left to `fix`.
  if (refutation.missing === 'anchor' && !scope.change?.file(refutation.path)) return undefined;
  if (doc) return traceTarget(scope, doc, link, refutation);
  return traceRemoval(scope, [refutation.path, ...(refutation.alternatives ?? [])]);
}

function causeOf(use: LinkUse, { why, was = '', target, commit, inChange }: Trace): string | undefined {
  const when = commit ? `in ${commit.sha.slice(0, 7)}` : inChange ? 'in this change' : 'since the last commit';
  const page = quote(use.refutation.path);
  switch (why) {
    case 'renamed':
      return `${quote(was)} was renamed to ${quote(target?.path ?? '')} ${when}.`;
    case 'removed':
      if (use.refutation.missing === 'path') return `${quote(was)} was removed ${when}.`;
      return `${was ? `The heading ${quote(was)}` : `The anchor ${quote(`#${use.refutation.fragment}`)}`} was removed from ${page} ${when}.`;
    case 'heading-renamed':
      return `The heading ${quote(was)} in ${page} was renamed ${when}, and is now ${quote(`#${target?.fragment}`)}.`;
    case 'doc-moved':
      return `${describe(use)} This doc was moved from ${quote(was)} ${when}.`;
    case 'case':
      return `${describe(use)} Letter case matters.`;
    case 'backslashes':
      return `${describe(use)} A backslash does not separate folders in a link.`;
    case 'disk-path':
      return `${quote(use.link.written)} is a path on one person's disk.`;
  }
}

function evidenceOf(trace: Trace | undefined): Evidence[] {
  const commit = trace?.commit;
  return commit ? [{ commit: commit.sha, message: `On ${commit.date.slice(0, 10)}: ${quote(commit.subject)}` }] : [];
}
