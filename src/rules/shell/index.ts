import type { Rule } from '../../engine/rule.js';
import { brokenSymlink } from './broken-symlink.js';
import { fragilePath } from './fragile-path.js';
import { missingScript } from './missing-script.js';

export const SHELL_RULES: readonly Rule[] = [brokenSymlink, missingScript, fragilePath];
