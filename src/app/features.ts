import type { Feature } from './feature.js';

/** Everything that the App does. */
export const FEATURES: readonly Feature[] = [];
