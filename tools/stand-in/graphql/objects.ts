import { nameOf } from '../../../src/util/paths.js';
import { toTimestamp } from '../clock.js';
import type { GitCommit, Signature } from '../git/commits.js';
import type { Entry } from '../git/trees.js';
import type { Json } from '../http/reply.js';
import type { HostedRepository } from '../model/repository.js';
import { loginOfEmail } from '../views/accounts.js';
import { connection, Problem } from './common.js';

export function objectNode(repository: HostedRepository, sha: string | undefined): Json {
  const { objects, commits, trees } = repository.git;
  const object = sha === undefined ? undefined : objects.read(sha);
  if (!sha || !object) return null;
  if (object.type === 'commit') return commitNode(repository, commits.get(sha));
  if (object.type === 'blob') return blobNode(sha, object.body, repository.world.limits.graphqlTextBytes);
  return {
    __typename: 'Tree',
    oid: sha,
    entries: () => trees.children(sha).map((entry) => entryNode(repository, entry)),
  };
}

/** The object that `REVISION` or `REVISION:PATH` names. */
export function evaluate({ git, refs }: HostedRepository, expression: string): string | undefined {
  const [revision = '', ...path] = expression.split(':');
  const commit = refs.resolve(revision);
  return commit && path.length > 0 ? git.trees.find(git.commits.get(commit).tree, path.join(':'))?.sha : commit;
}

function blobNode(oid: string, bytes: Buffer, limit: number): Json {
  const isBinary = bytes.subarray(0, 8000).includes(0);
  return {
    __typename: 'Blob',
    oid,
    byteSize: bytes.length,
    isBinary,
    isTruncated: !isBinary && bytes.length > limit,
    // Lossy on purpose, for a byte order mark and for other encodings: GitHub promises neither.
    text: () => (isBinary ? null : new TextDecoder().decode(bytes.subarray(0, limit))),
  };
}

function entryNode(repository: HostedRepository, { path, mode, type, sha }: Entry): Json {
  return {
    name: nameOf(path),
    path,
    type,
    oid: sha,
    mode: Number.parseInt(mode, 8),
    size: () => (type === 'blob' && repository.git.objects.sizesOf([sha])[0]) || 0,
    object: () => objectNode(repository, sha),
  };
}

function commitNode(repository: HostedRepository, commit: GitCommit): Json {
  const { git } = repository;
  const toNodes = (shas: string[]): Json[] => git.commits.getMany(shas).map((each) => commitNode(repository, each));
  const headline = commit.message.split('\n', 1)[0] ?? '';
  return {
    __typename: 'Commit',
    oid: commit.sha,
    message: commit.message,
    messageHeadline: headline.length > 72 ? `${headline.slice(0, 69)}…` : headline,
    authoredDate: () => toTimestamp(commit.author.date),
    committedDate: () => toTimestamp(commit.committer.date),
    author: () => signatureNode(commit.author),
    committer: () => signatureNode(commit.committer),
    tree: () => objectNode(repository, commit.tree),
    parents: (args: Json) => connection(commit.parents, args, toNodes),
    history: (args: Json) => connection(git.log(commit.sha, args), args, toNodes),
    changedFilesIfAvailable: () => git.diff(commit.parents[0], commit.sha).length,
    file: ({ path }: Json): Json => {
      const entry = git.trees.find(commit.tree, path);
      if (!entry) throw new Problem('NOT_FOUND', `Could not resolve file for path '${path}'.`);
      return entryNode(repository, entry);
    },
    blame: ({ path }: Json) => ({
      ranges: git.blame(commit.sha, path).map((range) => ({ ...range, commit: commitNode(repository, range.commit) })),
    }),
  };
}

function signatureNode(signature: Signature): Json {
  const login = loginOfEmail(signature.email);
  return { ...signature, user: login ? { login } : null };
}
