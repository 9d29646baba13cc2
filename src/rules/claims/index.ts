import type { Rule } from '../../engine/rule.js';
import { missingCommand } from './missing-command.js';
import { missingPath } from './missing-path.js';

export const CLAIM_RULES: readonly Rule[] = [missingPath, missingCommand];
