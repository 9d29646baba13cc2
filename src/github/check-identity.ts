/** What a check run judges. It is kept in the run's `external_id`: GitHub's own list of pull requests omits forks. */
export type CheckSubject =
  | { readonly kind: 'pull'; readonly number: number }
  /** `base` is the commit before the push. A new or rewritten branch has none, and is held against the default one. */
  | { readonly kind: 'push'; readonly base?: string }
  | { readonly kind: 'merge-group'; readonly base: string };

/** The identifiers of a check's buttons. */
export const FIX_BUTTON = 'fix';
export const STILL_RIGHT_BUTTON = 'still-right';

export function formatSubject(subject: CheckSubject): string {
  return `v1:${subject.kind}:${subject.kind === 'pull' ? subject.number : (subject.base ?? '')}`;
}

/** `undefined` for a run that is not the check of a change. */
export function parseSubject(externalId: string | null | undefined): CheckSubject | undefined {
  const [version, kind, value = ''] = (externalId ?? '').split(':');
  if (version !== 'v1') return undefined;
  if (kind === 'pull' && /^\d+$/.test(value)) return { kind, number: Number(value) };
  if (kind === 'push') return value ? { kind, base: value } : { kind };
  return kind === 'merge-group' && value ? { kind, base: value } : undefined;
}
