import type { Rule } from '../../engine/rule.js';
import { idleSkill } from '../agents/idle-skill.js';
import { architectureClutter } from './architecture-clutter.js';
import { bannedPattern } from './banned-pattern.js';
import { oldTodo } from './old-todo.js';
import { staleDiagram } from './stale-diagram.js';

export const HYGIENE_RULES: readonly Rule[] = [bannedPattern, staleDiagram, oldTodo, architectureClutter, idleSkill];
