import type { Rule } from '../../engine/rule.js';
import { deprecatedSymbol } from '../contradictions/deprecated-symbol.js';
import { incompleteList } from '../contradictions/incomplete-list.js';
import { staleDoc } from './stale-doc.js';

export const STALENESS_RULES: readonly Rule[] = [staleDoc, deprecatedSymbol, incompleteList];
