import { counted } from '../../engine/finding.js';
import type { Plan } from '../../fix/plan.js';

/** `3 fixes in 2 files`. */
export function extentOf({ fixes, changes }: Plan): string {
  return `${counted(fixes.length, 'fix', 'fixes')} in ${counted(changes.length, 'file')}`;
}
