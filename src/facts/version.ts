/** Set by the build to a hash of the source and its dependencies. */
declare const SOURCE_HASH: string | undefined;

/** Part of every cache key, so that no build reads facts that another one wrote. */
export const PARSER_VERSION: string = typeof SOURCE_HASH === 'string' ? SOURCE_HASH : 'unbuilt';
