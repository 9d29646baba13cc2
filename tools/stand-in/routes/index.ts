import type { Route } from '../http/route.js';
import { APP_ROUTES } from './app.js';
import { CHECK_ROUTES } from './checks.js';
import { COMMENT_ROUTES } from './comments.js';
import { COMMIT_ROUTES } from './commits.js';
import { ISSUE_ROUTES } from './issues.js';
import { LABEL_ROUTES } from './labels.js';
import { OBJECT_ROUTES } from './objects.js';
import { PULL_ROUTES } from './pulls.js';
import { REF_ROUTES } from './refs.js';
import { REPOSITORY_ROUTES } from './repositories.js';

export const ROUTES: readonly Route[] = [
  ...APP_ROUTES,
  ...CHECK_ROUTES,
  ...COMMENT_ROUTES,
  ...COMMIT_ROUTES,
  ...ISSUE_ROUTES,
  ...LABEL_ROUTES,
  ...OBJECT_ROUTES,
  ...PULL_ROUTES,
  ...REF_ROUTES,
  ...REPOSITORY_ROUTES,
];
