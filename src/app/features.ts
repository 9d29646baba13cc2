import { auditFeature } from './audit/index.js';
import { checkFeature } from './check/index.js';
import type { Feature } from './feature.js';
import { fixFeature } from './fix/index.js';

/** Everything that the App does. */
export const FEATURES: readonly Feature[] = [checkFeature, auditFeature, fixFeature];
