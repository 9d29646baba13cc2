import type { Rule } from '../../engine/rule.js';
import { brokenAnchor } from './broken-anchor.js';
import { brokenLink } from './broken-link.js';
import { undefinedReference } from './undefined-reference.js';

export const LINK_RULES: readonly Rule[] = [brokenLink, brokenAnchor, undefinedReference];
