import type { Rule } from '../../engine/rule.js';
import { missingCommand } from './missing-command.js';
import { missingPath } from './missing-path.js';
import { missingSymbol } from './missing-symbol.js';
import { shiftedLines } from './shifted-lines.js';
import { versionMismatch } from './version-mismatch.js';

export const CLAIM_RULES: readonly Rule[] = [missingPath, missingCommand, missingSymbol, versionMismatch, shiftedLines];
