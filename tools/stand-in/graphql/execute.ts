import { readFileSync } from 'node:fs';
import { buildClientSchema, executeSync, type GraphQLFieldResolver, parse, validate } from 'graphql';
import { once } from '../../../src/util/collections.js';
import type { Json } from '../http/reply.js';
import { type Caller, visibleRepository } from '../model/access.js';
import type { World } from '../model/world.js';
import { Problem } from './common.js';
import { repositoryNode } from './repository.js';

const schema = once(() => {
  // The package exports only its entry point, which loads more than the schema.
  const file = new URL('../../../node_modules/@octokit/graphql-schema/schema.json', import.meta.url);
  return buildClientSchema(JSON.parse(readFileSync(file, 'utf8')), { assumeValid: true });
});

/** Runs a query against GitHub's published schema. With `isPartial`, every second aliased field fails. */
export function answerGraphql(world: World, caller: Caller, { query, variables }: Json, isPartial: boolean): Json {
  const document = parse(query);
  const invalid = validate(schema(), document);
  if (invalid.length > 0) {
    world.violations.push(...invalid.map(({ message }) => `POST /graphql: ${message}`));
    return { errors: invalid.map(({ message }) => ({ message, extensions: { code: 'invalidQuery' } })) };
  }

  const rootValue = {
    repository: ({ owner, name }: Json): Json => {
      const repository = visibleRepository(world, caller, owner, name);
      if (!repository)
        throw new Problem('NOT_FOUND', `Could not resolve to a Repository with the name '${owner}/${name}'.`);
      repository.git.preload(JSON.stringify([query, variables]).match(/[0-9a-f]{40}/g) ?? []);
      return repositoryNode(repository, caller);
    },
  };
  const fieldResolver = createResolver(isPartial);
  const { data, errors } = executeSync({
    schema: schema(),
    document,
    rootValue,
    variableValues: variables,
    fieldResolver,
  });
  return {
    data,
    errors: errors?.map(({ message, path, originalError }) => {
      if (originalError instanceof Problem) return { type: originalError.type, path, message };
      world.violations.push(`POST /graphql: ${message}`);
      return { path, message, extensions: { code: 'invalidQuery' } };
    }),
  };
}

function createResolver(isPartial: boolean): GraphQLFieldResolver<Json, unknown> {
  let aliases = 0;
  return (source, args, _context, { fieldName, parentType, fieldNodes }) => {
    if (!(fieldName in source)) throw new Error(`The stand-in does not serve ${parentType.name}.${fieldName}`);
    if (isPartial && fieldNodes[0]?.alias && aliases++ % 2 === 0) {
      throw new Problem('RESOURCE_LIMITS_EXCEEDED', 'Resource limits for this query exceeded.');
    }
    return typeof source[fieldName] === 'function' ? source[fieldName](args) : source[fieldName];
  };
}
