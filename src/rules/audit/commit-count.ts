import { counted } from '../../engine/finding.js';
import { MAX_AREA_COMMITS } from '../../history/areas.js';

/** `12 commits`, or `at least 100 commits` where an area's history was cut off. */
export function commitCount(count: number, mayBeMore: boolean = count >= MAX_AREA_COMMITS): string {
  return `${mayBeMore ? 'at least ' : ''}${counted(count, 'commit')}`;
}
