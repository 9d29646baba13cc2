import type { Rule } from '../../engine/rule.js';
import { proved, widened } from '../contradictions/contradiction.js';
import { lostDockerfiles } from '../contradictions/lost-dockerfiles.js';
import { lostMembers } from '../contradictions/lost-members.js';
import { lostModules } from '../contradictions/lost-modules.js';
import { lostPrograms } from '../contradictions/lost-programs.js';
import { lostRoutes } from '../contradictions/lost-routes.js';
import { movedNames } from '../contradictions/moved-names.js';
import { raisedFloors } from '../contradictions/raised-floors.js';
import { shiftedIncludes } from '../contradictions/shifted-includes.js';
import { missingCommand } from './missing-command.js';
import { missingPath } from './missing-path.js';
import { missingSymbol } from './missing-symbol.js';
import { shiftedLines } from './shifted-lines.js';
import { versionMismatch } from './version-mismatch.js';

export const CLAIM_RULES: readonly Rule[] = [
  widened(missingPath, proved(lostDockerfiles)),
  widened(missingCommand, proved(lostPrograms)),
  widened(missingSymbol, proved(lostMembers, movedNames, lostModules, lostRoutes)),
  widened(versionMismatch, proved(raisedFloors)),
  widened(shiftedLines, shiftedIncludes),
];
