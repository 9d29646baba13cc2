import { z } from 'zod';
import { requireDoc } from '../brief/find-doc.js';
import { contentFindings, findingsIn } from '../brief/findings-in.js';
import { reviewOne } from '../brief/review-docs.js';
import { sectionsFor } from '../brief/sections-for.js';
import { SEVERITIES } from '../config/rule-ids.js';
import { checkProject, type Outcome } from '../engine/check.js';
import type { Doc } from '../engine/doc.js';
import { publicFinding } from '../engine/finding.js';
import type { Project } from '../engine/project.js';
import { writeChanges } from '../fix/write-changes.js';
import { runAudit } from '../local/run-audit.js';
import { rulesFor, runCheck } from '../local/run-check.js';
import { runFix } from '../local/run-fix.js';
import { sectionOrders } from '../report/brief/orders.js';
import { countOf } from '../report/counts.js';
import { formatChanges } from '../report/fix/patch.js';
import { searchDocs } from '../search/search.js';
import { isWithin } from '../util/paths.js';
import { UsageError } from '../util/usage-error.js';
import { verifyDoc } from '../verify/verify-doc.js';
import type { Session, View } from './session.js';
import { defineTool, page, pageFrom, pathArgument, type Tool } from './tool.js';

/** For the lists that stand beside a result's paged one. */
const MAX_LISTED = 20;
const MAX_EXAMPLES = 3;

const check = defineTool({
  name: 'check',
  description:
    'Find broken links, and paths, commands, names and values that the code refutes. The gravest come first.',
  input: {
    base: z
      .string()
      .min(1)
      .max(256)
      .optional()
      .describe('Only what broke since this commit. `HEAD` for uncommitted work'),
    paths: z.array(pathArgument).max(500).optional().describe('Only findings in these files and folders'),
  },
  pageSize: 25,
  answer: ({ base, paths = [], ...request }, session) =>
    session.run(async (view) => {
      const wanted = paths.map(view.pathOf);
      const absent = wanted.find((path) => !view.head.has(path) && !view.base?.has(path));
      if (absent !== undefined) throw new UsageError(`${absent} is not in the repository.`);
      const { findings, docs, skipped } = await checkIn(view, session, wanted);
      const [errors, warnings, notices] = SEVERITIES.map((severity) => countOf(findings, severity));
      const gravestFirst = SEVERITIES.flatMap((severity) => findings.filter((one) => one.severity === severity));
      return {
        summary: { errors, warnings, notices, docs: docs.length, skipped: skipped.slice(0, MAX_LISTED) },
        ...page('findings', gravestFirst.map(publicFinding), request),
      };
    }, base),
});

const docsFor = defineTool({
  name: 'docs_for',
  description: 'List the doc sections that describe some files or folders. Read them before you edit those files.',
  input: { paths: z.array(pathArgument).min(1).max(500) },
  pageSize: 25,
  answer: ({ paths, ...request }, session) =>
    session.run(async (view) => {
      const sources = paths.map(view.pathOf);
      return page('sections', sectionsFor(await view.project(), sources), request);
    }),
});

const search = defineTool({
  name: 'search',
  description: 'Rank the sections of the living docs that answer a question, each with any findings against it.',
  input: { query: z.string().min(1).max(1000) },
  pageSize: 8,
  answer: (request, session) =>
    session.run(async (view) => {
      const project = await view.project();
      await session.index.update(project, view.repository.folder);
      const found = await searchDocs(session.index, { ...request, findingsIn: (paths) => findingsIn(project, paths) });
      return pageFrom('results', found.results, request.offset, found.total);
    }),
});

const brief = defineTool({
  name: 'brief',
  description:
    'Get a work order for a doc: keep, update, add or remove for each section, with what its code has done since it ' +
    'was written. A section with `isJudged: false` points at no code, so only reading can tell whether it is true.',
  input: { doc: pathArgument },
  pageSize: 50,
  answer: ({ doc: given, ...request }, session) =>
    session.run(async (view) => {
      const [project, doc] = await docIn(view, given);
      const orders = sectionOrders(await reviewOne(project, doc));
      return { doc: doc.path, standing: doc.standing, reason: doc.reason, ...page('sections', orders, request) };
    }),
});

const verify = defineTool({
  name: 'verify',
  description:
    'Hold each path, name, command, variable and link in a saved doc against the repository: confirmed at a file and ' +
    'line, refuted, or unknown. An invented name is refuted or unknown, and those come first.',
  input: { doc: pathArgument },
  pageSize: 50,
  answer: ({ doc: given, ...request }, session) =>
    session.run(async (view) => {
      const [project, doc] = await docIn(view, given);
      const { statements, ...rest } = await verifyDoc(project, doc, await contentFindings(project, doc.path));
      return { ...rest, ...page('statements', statements, request) };
    }),
});

const audit = defineTool({
  name: 'audit',
  description: 'Score the docs from 0 to 100, and list the jobs to do first and the verdicts on plans. It can be slow.',
  input: {},
  pageSize: 20,
  answer: (request, session) =>
    session.run(async (view) => {
      const { score, priorities, findings, plan, warnings } = await runAudit(view);
      const jobs = priorities.map((job) => ({
        title: job.title,
        findings: job.findings.length,
        examples: job.findings.slice(0, MAX_EXAMPLES).map(({ path, line, message }) => ({ path, line, message })),
      }));
      return {
        score,
        findings: findings.length,
        priorities: jobs,
        warnings,
        ...page('verdicts', plan.verdicts, request),
      };
    }),
});

const fix = defineTool({
  name: 'fix',
  description:
    'List the repairs that history or an exact rule proves, with their diff. Only `write: true` applies them.',
  input: {
    write: z.boolean().default(false),
    approve: z
      .array(z.string())
      .max(500)
      .default([])
      .describe('Ids of fixes that need approval, and have it from the user'),
  },
  pageSize: 25,
  writes: true,
  answer: ({ write, approve, ...request }, session) =>
    session.run(async (view) => {
      const { root, folder, kind } = view.repository;
      if (write && kind === 'bare') throw new UsageError(`${root} is a bare clone, so it has no files to write.`);
      const { fixes, offers, changes } = await runFix(view, { approve });
      const unknown = approve.find((id) => !fixes.some((one) => one.id === id));
      if (unknown) throw new UsageError(`No fix with the id ${unknown} waits for approval, so nothing was written.`);
      const outside = changes
        .flatMap(({ path, before }) => [path, before?.path ?? path])
        .find((path) => !isWithin(path, folder));
      if (write && outside)
        throw new UsageError(`The fixes would change ${outside}, outside the served folder, so nothing was written.`);
      const failures = write ? writeChanges(root, changes) : [];
      const listed = [...fixes, ...offers].map(({ fingerprints: _, ...one }, index) => ({
        ...one,
        needsApproval: index >= fixes.length,
      }));
      return {
        filesWritten: write ? changes.length - failures.length : 0,
        failures,
        ...page('fixes', listed, request),
        ...(!write && request.offset === 0 && { diff: formatChanges(changes).toString() }),
      };
    }),
});

export const TOOLS: readonly Tool[] = [check, docsFor, search, brief, verify, audit, fix];

async function checkIn(
  view: View,
  session: Session,
  paths: readonly string[],
): Promise<Pick<Outcome, 'findings' | 'docs' | 'skipped'>> {
  if (view.base) return runCheck(paths.length > 0 ? { ...view, paths } : view);
  const [project, rules, { folder }] = [await view.project(), rulesFor(view, {}), view.repository];
  if (paths.length > 0) return checkProject(project, rules, { paths });
  const isServed = ({ path }: { path: string }): boolean => isWithin(path, folder);
  const findings = await session.check.findings(project, rules, folder);
  return { findings, docs: project.docs.filter(isServed), skipped: project.skipped.filter(isServed) };
}

async function docIn(view: View, given: string): Promise<[Project, Doc]> {
  const path = view.pathOf(given);
  const project = await view.project();
  return [project, requireDoc(project, path)];
}
