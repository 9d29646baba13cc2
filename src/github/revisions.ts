import { isTemporary } from './errors.js';
import { addressOf, type Writer } from './writer.js';

/** An issue's whole body as one edit left it. */
export interface Revision {
  /** As REST spells it. `undefined` for a deleted account. */
  readonly editor?: string;
  /** `undefined` when someone deleted the revision. */
  readonly body?: string;
}

interface EditNode {
  readonly editor: { readonly __typename: string; readonly login: string } | null;
  readonly deletedAt: string | null;
  readonly diff: string | null;
}

interface Answer {
  readonly repository: { readonly issue: { readonly userContentEdits: { readonly nodes: EditNode[] } | null } };
}

const QUERY = `query ($owner: String!, $repo: String!, $number: Int!) {
  repository(owner: $owner, name: $repo) {
    issue(number: $number) {
      userContentEdits(first: 100) { nodes { editor { __typename login } deletedAt diff } }
    }
  }
}`;

/** The last hundred versions of an issue's body, newest first. None when it was never edited, or GitHub will not say. */
export async function readRevisions(writer: Writer, number: number): Promise<Revision[]> {
  try {
    const { repository } = await writer.octokit.graphql<Answer>(QUERY, { ...addressOf(writer), number });
    // In spite of its name, `diff` holds the whole body.
    return (repository.issue.userContentEdits?.nodes ?? []).map(({ editor, deletedAt, diff }) => ({
      editor: editor ? editor.login + (editor.__typename === 'Bot' ? '[bot]' : '') : undefined,
      body: deletedAt ? undefined : (diff ?? undefined),
    }));
  } catch (error) {
    if (isTemporary(error)) throw error;
    return [];
  }
}
