import type { Rule } from '../../engine/rule.js';
import { refutedLinks } from './refuted-links.js';

export const brokenAnchor: Rule = {
  id: 'broken-anchor',
  severity: 'error',
  description: 'A link leads to a heading or anchor that its page does not have.',
  advice: 'Use the current name of the heading, or give the heading its old anchor.',
  example: '`[Ports](server.md#ports)` after that heading became "Network ports".',
  whenToDisable: 'For pages whose anchors a script or plugin adds.',
  runsIn: 'change',
  judgesLinks: true,
  check: (context) => refutedLinks(context, 'anchor'),
};
