import type { Rule } from '../../engine/rule.js';
import { refutedLinks } from './refuted-links.js';

export const brokenLink: Rule = {
  id: 'broken-link',
  severity: 'error',
  description: 'A link or image leads to a file that is missing.',
  advice: 'Point it at where the file is now, or remove it.',
  example: '`[Setup](docs/setup.md)` after that file became `docs/install.md`.',
  whenToDisable: 'For docs that are published by a tool whose routes are unknown here.',
  runsIn: 'change',
  judgesLinks: true,
  check: (context) => refutedLinks(context, 'path'),
};
