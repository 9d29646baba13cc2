import { z } from 'zod';
import { isTooComplex } from '../../util/glob.js';

export const pattern = z
  .string()
  .min(1)
  .refine((text) => !isTooComplex(text), 'This pattern has too many wildcards. Split it into simpler ones');

/** A list. People write a lone item without the brackets, so that is read too. */
export function oneOrMany<Item extends z.ZodType>(item: Item): z.ZodType<z.output<Item>[]> {
  return z.preprocess((value) => (typeof value === 'string' ? [value] : value), z.array(item));
}

/** Paths, folders and globs. */
export const patterns = oneOrMany(pattern);
