import type { Rule } from '../../engine/rule.js';
import { idleSkill } from '../agents/idle-skill.js';
import { docLimit } from './doc-limit.js';
import { duplicateDoc } from './duplicate-doc.js';
import { unusedFile } from './unused-file.js';

export const HOUSEKEEPING_RULES: readonly Rule[] = [duplicateDoc, unusedFile, docLimit, idleSkill];
