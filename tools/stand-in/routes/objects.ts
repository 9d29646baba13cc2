import type { TreeEdit } from '../git/trees.js';
import { found, type Json, Refusal, Reply } from '../http/reply.js';
import { type Call, type Route, route } from '../http/route.js';
import { apiUrl } from '../views/accounts.js';
import { gitCommitView } from '../views/commits.js';
import { commitAt, REPO, requireCommits } from './lookups.js';

export const OBJECT_ROUTES: readonly Route[] = [
  route(`GET ${REPO}/git/blobs/{file_sha}`, 'contents', ({ repository, params, accept }) => {
    requireCommits(repository);
    const object = repository.git.objects.read(params.file_sha);
    const { body } = found(object?.type === 'blob' && object);
    const content = body.toString('base64').replace(/.{1,60}/g, '$&\n');
    return rawReply(accept, body) ?? { sha: params.file_sha, size: body.length, encoding: 'base64', content };
  }),

  route(`POST ${REPO}/git/blobs`, 'contents', ({ repository, body }) => {
    requireCommits(repository);
    return { sha: repository.git.objects.write('blob', Buffer.from(body.content, body.encoding ?? 'utf-8')) };
  }),

  route(`GET ${REPO}/git/trees/{tree_sha}`, 'contents', (call) => {
    const sha = treeAt(call, call.params.tree_sha);
    // Asked for a commit's tree, GitHub names the commit and not the tree.
    const named = call.repository.refs.resolve(call.params.tree_sha) ?? sha;
    return { ...treeView(call, sha, 'recursive' in call.query), sha: named };
  }),

  route(`POST ${REPO}/git/trees`, 'contents', (call) => {
    const { repository, body } = call;
    requireCommits(repository);
    const { newTreeFiles, newTreeBytes } = call.world.limits;
    if (body.tree.length > newTreeFiles || JSON.stringify(body.tree).length > newTreeBytes) {
      throw new Refusal(422, 'Sorry, your request timed out. Consider building the tree incrementally.');
    }
    const base = body.base_tree && treeAt(call, body.base_tree);
    const edits = body.tree.map((item: Json) => editOf(call, base, item));
    return treeView(call, repository.git.trees.edit(base, edits), false);
  }),

  route(`GET ${REPO}/git/commits/{commit_sha}`, 'contents', ({ repository, params }) => {
    requireCommits(repository);
    return gitCommitView(repository, found(repository.git.commits.find(params.commit_sha)));
  }),

  route(`POST ${REPO}/git/commits`, 'contents', ({ repository, caller, body }) => {
    const { commits, objects } = repository.git;
    const { tree, parents = [], message } = body;
    if (objects.read(tree)?.type !== 'tree') throw new Refusal(422, 'Tree SHA does not exist');
    if (!parents.every((sha: string) => commits.find(sha))) throw new Refusal(422, 'Parent SHA does not exist');
    const own = repository.refs.signature(caller.login);
    const author = { ...own, ...body.author };
    // GitHub signs the commit, as its committer, only when the caller names nobody.
    const signer = { ...own, name: 'GitHub', email: 'noreply@github.com' };
    const committer = body.author || body.committer ? { ...author, ...body.committer } : signer;
    return gitCommitView(repository, commits.get(commits.write({ tree, parents, author, committer, message })));
  }),
];

export function rawReply(accept: string, bytes: Buffer): Reply | undefined {
  if (!accept.includes('.raw')) return undefined;
  return new Reply(200, bytes, { 'content-type': 'application/vnd.github.raw; charset=utf-8' });
}

function treeAt({ repository }: Call, name: string): string {
  return repository.git.objects.read(name)?.type === 'tree' ? name : commitAt(repository, name).tree;
}

function treeView({ world, repository }: Call, sha: string, isRecursive: boolean): Json {
  const { trees, objects } = repository.git;
  const all = isRecursive ? trees.descendants(sha) : trees.children(sha);
  // GitHub does not say how it measures its byte limit. This counts entries as git stores them, with full paths.
  let bytes = 0;
  const entries = all.filter(({ path }, index) => {
    bytes += path.length + 28;
    return !isRecursive || (index < world.limits.treeEntries && bytes <= world.limits.treeBytes);
  });
  const sizes = objects.sizesOf(entries.map((entry) => (entry.type === 'blob' ? entry.sha : '')));
  const base = apiUrl(repository, '/git');
  const tree = entries.map((entry, index) => ({
    ...entry,
    size: sizes[index],
    url: `${base}/${entry.type}s/${entry.sha}`,
  }));
  return { sha, tree, truncated: entries.length < all.length };
}

function editOf({ repository }: Call, base: string | undefined, { path, mode, sha, content }: Json): TreeEdit {
  const { objects, trees } = repository.git;
  if (!path || !mode) throw new Refusal(422, 'Must supply a valid tree.path and tree.mode');
  if (/(^|\/)(\.{0,2}|\.git)(\/|$)/.test(path)) throw new Refusal(422, 'tree.path contains a malformed path component');
  if ((sha === undefined) === (content === undefined)) {
    throw new Refusal(
      422,
      'Must supply either tree.sha or tree.content. Request will be rejected if both are present.',
    );
  }
  if (content !== undefined) return { path, mode, sha: objects.write('blob', Buffer.from(content)) };
  const exists = sha === null ? base && trees.find(base, path) : mode === '160000' || objects.read(sha);
  if (!exists) throw new Refusal(422, 'GitRPC::BadObjectState');
  return { path, mode, sha };
}
