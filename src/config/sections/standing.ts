import { patterns } from './patterns.js';

export const standingKeys = {
  records: patterns
    .optional()
    .describe('Docs that describe the past. A leading ! makes a doc living, whatever was inferred.'),
  generated: patterns
    .optional()
    .describe('Docs that a program writes. A leading ! says that a doc is written by hand.'),
};
