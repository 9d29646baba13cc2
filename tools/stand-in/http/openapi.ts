import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Ajv } from 'ajv';
import addFormats from 'ajv-formats';
import { getOrCreate, once } from '../../../src/util/collections.js';
import type { Json } from './reply.js';

type Check = (parameters: Json, body: Json) => string | undefined;

// The package's entry point parses every edition, 400 MB in all.
const description = once((): Json => {
  const file = createRequire(import.meta.url).resolve('@octokit/openapi/generated/api.github.com.json');
  const { paths, components } = JSON.parse(readFileSync(file, 'utf8'));
  return { paths, components: { parameters: components.parameters, schemas: components.schemas } };
});

const validators = once(() => {
  const create = (coerceTypes: boolean): Ajv =>
    addFormats.default(new Ajv({ strict: false, validateSchema: false, logger: false, coerceTypes }));
  return { forText: create(true), forJson: create(false), checks: new Map<string, Check>() };
});

/** How a request departs from GitHub's published description of its route, if it does. */
export function checkRequest(routeName: string, parameters: Json, body: Json): string | undefined {
  return getOrCreate(validators().checks, routeName, () => compile(routeName))(parameters, body);
}

function compile(routeName: string): Check {
  const [method = '', path = ''] = routeName.split(' ');
  const operation = description().paths[path]?.[method.toLowerCase()];
  if (!operation) return () => 'GitHub describes no such route';

  const { forText, forJson } = validators();
  const declared: Json[] = inline(operation.parameters ?? []);
  const checkParameters = forText.compile({
    type: 'object',
    properties: Object.fromEntries(declared.map(({ name, schema }) => [name, schema])),
    additionalProperties: false,
  });
  const bodySchema = operation.requestBody?.content['application/json']?.schema;
  const checkBody = forJson.compile(bodySchema ? inline(bodySchema) : {});
  return (parameters, body) => {
    if (!checkParameters({ ...parameters })) {
      return `${forText.errorsText(checkParameters.errors)} ${JSON.stringify(checkParameters.errors?.[0]?.params)}`;
    }
    if (body === undefined && !operation.requestBody?.required) return undefined;
    return checkBody(body) ? undefined : forJson.errorsText(checkBody.errors);
  };
}

/** Resolves references, and drops `nullable` where it stands with no type, which Ajv refuses. */
function inline(node: Json): Json {
  if (Array.isArray(node)) return node.map(inline);
  if (typeof node !== 'object' || node === null) return node;
  if (typeof node.$ref === 'string') {
    const [, , group, name] = node.$ref.split('/');
    return inline(description().components[group]?.[name] ?? {});
  }
  const { nullable, ...rest } = node;
  const schema = Object.fromEntries(Object.entries(rest).map(([key, value]) => [key, inline(value)]));
  return nullable ? { anyOf: [schema, { type: 'null' }] } : schema;
}
