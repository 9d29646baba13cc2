import type { Rule } from '../../engine/rule.js';
import { HOUSEKEEPING_RULES } from '../housekeeping/index.js';
import { architectureClutter } from './architecture-clutter.js';
import { bannedPattern } from './banned-pattern.js';
import { oldTodo } from './old-todo.js';
import { staleDiagram } from './stale-diagram.js';

export const HYGIENE_RULES: readonly Rule[] = [
  bannedPattern,
  staleDiagram,
  oldTodo,
  architectureClutter,
  ...HOUSEKEEPING_RULES,
];
