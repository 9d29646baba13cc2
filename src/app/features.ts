import { checkFeature } from './check/index.js';
import type { Feature } from './feature.js';

/** Everything that the App does. */
export const FEATURES: readonly Feature[] = [
  checkFeature,
  // Each feature has a line of its own.
];
