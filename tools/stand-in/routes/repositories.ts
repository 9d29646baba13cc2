import { nameOf } from '../../../src/util/paths.js';
import type { Entry } from '../git/trees.js';
import { found, type Json, Refusal } from '../http/reply.js';
import { type Route, route } from '../http/route.js';
import { accountView, repositoryView } from '../views/accounts.js';
import { commitAt, REPO } from './lookups.js';
import { rawReply } from './objects.js';

const PERMISSIONS = { admin: 'admin', maintain: 'write', write: 'write', triage: 'read', read: 'read' };
const INLINE_BYTES = 1024 * 1024;

export const REPOSITORY_ROUTES: readonly Route[] = [
  route(`GET ${REPO}`, 'metadata', ({ repository }) => repositoryView(repository)),

  route(`GET ${REPO}/collaborators/{username}/permission`, 'metadata', ({ world, repository, params }) => {
    const role = params.username === repository.owner ? 'admin' : repository.collaborators.get(params.username);
    return {
      permission: role ? PERMISSIONS[role] : 'none',
      role_name: role ?? '',
      user: accountView(world, params.username),
    };
  }),

  route(`GET ${REPO}/contents/{path}`, 'contents', ({ repository, params, query, accept }) => {
    if (repository.refs.all.size === 0) throw new Refusal(404, 'This repository is empty.');
    const { trees, objects } = repository.git;
    const entry = found(trees.find(commitAt(repository, query.ref ?? 'HEAD').tree, params.path));
    if (entry.type === 'commit') return contentView(entry);
    if (entry.type === 'tree') {
      const prefix = entry.path && `${entry.path}/`;
      return trees.children(entry.sha).map((child) => contentView({ ...child, path: prefix + child.path }));
    }
    const { body } = found(objects.read(entry.sha));
    const content =
      body.length > INLINE_BYTES
        ? { encoding: 'none', content: '' }
        : { encoding: 'base64', content: body.toString('base64') };
    return rawReply(accept, body) ?? { ...contentView(entry), size: body.length, ...content };
  }),
];

function contentView({ path, sha, mode }: Entry): Json {
  const type = { '040000': 'dir', '120000': 'symlink', '160000': 'submodule' }[mode] ?? 'file';
  return { type, name: nameOf(path), path, sha };
}
