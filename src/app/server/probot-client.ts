import { ProbotOctokit } from 'probot';
import { createFetch } from '../../github/client.js';

/**
 * Probot's Octokit with its throttle and retry off. The first sleeps inside a call, and the second sends a failed POST
 * four times.
 */
export function createOctokitClass({ baseUrl }: { readonly baseUrl?: string } = {}): typeof ProbotOctokit {
  const fetch = createFetch();
  // Only the function form of `defaults` overrides what Probot passes in.
  return ProbotOctokit.defaults((given: { request?: object }) => ({
    ...given,
    ...(baseUrl && { baseUrl }),
    throttle: { enabled: false },
    retry: { enabled: false },
    request: { ...given.request, fetch },
  }));
}
