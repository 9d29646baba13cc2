import { z } from 'zod';
import { configSchema } from '../../src/config/schema.js';

export type JsonSchema = z.core.JSONSchema.JSONSchema;

/** The config's JSON Schema, in the draft that editors know best. */
export function configJsonSchema(): JsonSchema {
  const schema = z.toJSONSchema(configSchema, { target: 'draft-7', override: allowLooseForms });
  return { $schema: schema.$schema, title: 'Docsteward config', ...schema };
}

/** A step that reads loose input is a function, which no schema can describe. So it is asked what it takes. */
function allowLooseForms({ zodSchema, jsonSchema }: { zodSchema: z.core.$ZodTypes; jsonSchema: JsonSchema }): void {
  if (zodSchema._zod.def.type !== 'pipe') return;
  const takes = (value: unknown): boolean => z.safeParse(zodSchema, value).success;
  const { description, ...strict } = jsonSchema;
  const spellings = (strict.enum ?? []).map((word) => String(word).replace(/^./, (first) => first.toUpperCase()));
  const extras = strict.enum ? [false, ...spellings].filter(takes) : [];
  const loose = strict.type === 'array' && takes('one') ? strict.items : extras.length > 0 && { enum: extras };
  if (!loose) return;
  for (const key of Object.keys(strict)) delete jsonSchema[key];
  Object.assign(jsonSchema, { anyOf: [strict, loose] });
}
