import type { Redis } from 'ioredis';

type Argument = string | number;
export type Script = (keys: readonly string[], ...values: Argument[]) => Promise<unknown>;

/** A Lua script, which Redis runs as one step. ioredis sends its text once for each connection. */
export function defineScript(redis: Redis, name: string, lua: string): Script {
  redis.defineCommand(name, { lua });
  const command = Reflect.get(redis, name) as (...values: Argument[]) => Promise<unknown>;
  return (keys, ...values) => command.call(redis, keys.length, ...keys, ...values);
}
