/** GitHub asks for a second between writes. */
export const WRITE_GAP_MS = 1000;

/** A check is waited for, and a branch must be written just after it was read. */
const NEVER_HELD = /\/(check-runs|git\/refs|graphql)(\/|$)/;
/** These notify people, and GitHub has limited them to 20 a minute. */
const NOTIFYING = /\/(issues|pulls|comments)$/;

/** How many gaps must follow a request before its installation's next write. With none, it need not wait either. */
export function gapsAfter({ method, url }: { readonly method: string; readonly url: string }): number {
  // A repository may itself be named `graphql` or `issues`.
  const path = url.replace(/\/repos\/[^/]+\/[^/]+/, '');
  if (method === 'GET' || NEVER_HELD.test(path)) return 0;
  return method === 'POST' && NOTIFYING.test(path) ? 3 : 1;
}
