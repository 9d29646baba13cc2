import type { Rule } from '../engine/rule.js';
import { missingAgentReference } from './agents/missing-agent-reference.js';
import { AUDIT_RULES } from './audit/index.js';
import { CLAIM_RULES } from './claims/index.js';
import { configInvalid } from './config-invalid.js';
import { deadUrl } from './external/dead-url.js';
import { FRONT_MATTER_RULES } from './front-matter/index.js';
import { HYGIENE_RULES } from './hygiene/index.js';
import { LINK_RULES } from './links/index.js';
import { SHELL_RULES } from './shell/index.js';
import { STALENESS_RULES } from './staleness/index.js';

export const RULES: readonly Rule[] = [
  ...LINK_RULES,
  ...CLAIM_RULES,
  // Each group has a line of its own.
  configInvalid,
  ...FRONT_MATTER_RULES,
  ...SHELL_RULES,
  missingAgentReference,
  ...HYGIENE_RULES,
  deadUrl,
  ...STALENESS_RULES,
  ...AUDIT_RULES,
];
