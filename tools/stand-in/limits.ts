/** GitHub's limits. A test may lower one to reach it with a small repository. */
export const GITHUB_LIMITS = {
  treeEntries: 100_000,
  treeBytes: 7 * 1024 * 1024,
  graphqlTextBytes: 512_000,
  compareCommits: 250,
  compareFiles: 300,
  /** Of one commit or one pull request, over all pages. */
  changedFiles: 3000,
  pushCommits: 2048,
  bodyCharacters: 65_536,
  summaryBytes: 65_535,
  tokenLifetimeMs: 3_600_000,
  redeliveryMs: 3 * 86_400_000,
  /** Past either, creating a tree times out. */
  newTreeFiles: 200,
  newTreeBytes: 2_500_000,
  /** With more changed files, a comparison answers 422 on its first page or on all. */
  diffFilesOnFirstPage: Number.POSITIVE_INFINITY,
  diffFilesOnAnyPage: Number.POSITIVE_INFINITY,
  /** REST requests, and apart from them GraphQL points, for each installation. */
  requestsPerHour: 5000,
  /** The same for all the workflows of a repository. */
  workflowRequestsPerHour: 1000,
  issuesPerMinute: 20,
  /** For each REST endpoint. A read is one point and a write five. */
  pointsPerMinute: 900,
  graphqlPointsPerMinute: 2000,
  /** Of issues, pull requests and comments. */
  creationsPerMinute: 80,
  creationsPerHour: 500,
};

export type Limits = typeof GITHUB_LIMITS;

/** For load tests, which do in a minute what a real installation does in days. */
export const NO_RATE_LIMITS: Partial<Limits> = {
  requestsPerHour: 1e9,
  workflowRequestsPerHour: 1e9,
  issuesPerMinute: 1e9,
  pointsPerMinute: 1e9,
  graphqlPointsPerMinute: 1e9,
  creationsPerMinute: 1e9,
  creationsPerHour: 1e9,
};
