import { z } from 'zod';
import { isTooComplex } from '../../repo/glob.js';

export const pattern = z
  .string()
  .min(1)
  .refine((text) => !isTooComplex(text), 'This pattern has too many wildcards. Split it into simpler ones');

/** A list of paths, folders and globs. People write a lone one without the brackets, so that is read too. */
export const patterns = z.preprocess((value) => (typeof value === 'string' ? [value] : value), z.array(pattern));
