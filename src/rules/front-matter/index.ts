import type { Rule } from '../../engine/rule.js';
import { frontmatterInvalid } from './frontmatter-invalid.js';
import { frontmatterSchema } from './frontmatter-schema.js';

export const FRONT_MATTER_RULES: readonly Rule[] = [frontmatterInvalid, frontmatterSchema];
