import type { Redis } from 'ioredis';
import { type Job, type Priority, scopedKey } from '../job.js';
import { KEY_LIFETIME_MS, type QueueOptions } from '../queue.js';
import { defineScript, type Script } from './script.js';

const RAISE = `
  local known = tonumber(redis.call('GET', KEYS[1]))
  if not known or known < tonumber(ARGV[1]) then redis.call('SET', KEYS[1], ARGV[1], 'PX', ARGV[2]) end`;

/** Renews a lane, or frees it when given no time. Only its holder can. */
const HOLD = `
  if redis.call('GET', KEYS[1]) ~= ARGV[1] then return 0 end
  return redis.call('PEXPIRE', KEYS[1], ARGV[2])`;

const COUNT = `
  local count = redis.call('INCR', KEYS[1])
  if count == 1 then redis.call('PEXPIRE', KEYS[1], ARGV[1]) end
  return count`;

const RESERVE = `
  local now = tonumber(ARGV[1])
  local turn = math.max(now, tonumber(redis.call('GET', KEYS[1]) or 0))
  local free = turn + tonumber(ARGV[2])
  redis.call('SET', KEYS[1], string.format('%d', free), 'PX', free - now + 1)
  return turn`;

const TURN_WINDOW_MS = 60_000;

/** What BullMQ's open edition lacks: superseding, lanes, and pauses and turns for each installation. */
export class Gates {
  readonly #redis: Redis;
  readonly #prefix: string;
  readonly #options: QueueOptions;
  readonly #raise: Script;
  readonly #hold: Script;
  readonly #count: Script;
  readonly #reserve: Script;

  constructor(redis: Redis, prefix: string, options: QueueOptions) {
    this.#redis = redis;
    this.#prefix = prefix;
    this.#options = options;
    this.#raise = defineScript(redis, 'raiseValue', RAISE);
    this.#hold = defineScript(redis, 'holdLane', HOLD);
    this.#count = defineScript(redis, 'countTurn', COUNT);
    this.#reserve = defineScript(redis, 'reserveWrite', RESERVE);
  }

  /** The job's place among its installation's jobs of this minute. A quiet installation's first goes before all others. */
  async takeTurn({ installationId, priority }: Job): Promise<number> {
    return Number(await this.#count([`${this.#prefix}:turn:${installationId}/${priority}`], TURN_WINDOW_MS));
  }

  async reserveWrite(installationId: number, gapMs: number): Promise<number> {
    return Number(
      await this.#reserve([`${this.#prefix}:write:${installationId}`], Math.ceil(this.#options.now()), gapMs),
    );
  }

  async noteOrder(job: Job): Promise<void> {
    if (job.supersedes)
      await this.#raise([this.#orderKey(job, job.supersedes.key)], job.supersedes.order, KEY_LIFETIME_MS);
  }

  async greatestOrder(job: Job): Promise<number | undefined> {
    const order = job.supersedes && (await this.#redis.get(this.#orderKey(job, job.supersedes.key)));
    return order ? Number(order) : undefined;
  }

  async pause(installationId: number, priority: Priority, until: number): Promise<void> {
    const lifetime = Math.ceil(until - this.#options.now());
    if (lifetime > 0) await this.#raise([this.#pauseKey(installationId, priority)], until, lifetime);
  }

  async pausedUntil({ installationId, priority }: Job): Promise<number> {
    return Number(await this.#redis.get(this.#pauseKey(installationId, priority)));
  }

  async enterLane(job: Job, holder: string): Promise<boolean> {
    return (await this.#redis.set(this.#laneKey(job), holder, 'PX', this.#options.leaseMs, 'NX')) !== null;
  }

  async stayInLane(job: Job, holder: string): Promise<boolean> {
    return (await this.#hold([this.#laneKey(job)], holder, this.#options.leaseMs)) === 1;
  }

  async leaveLane(job: Job, holder: string): Promise<void> {
    await this.#hold([this.#laneKey(job)], holder, 0);
  }

  #orderKey(job: Job, key: string): string {
    return `${this.#prefix}:order:${scopedKey(job, key)}`;
  }

  #pauseKey(installationId: number, priority: Priority): string {
    return `${this.#prefix}:pause:${installationId}/${priority}`;
  }

  #laneKey(job: Job): string {
    return `${this.#prefix}:lane:${scopedKey(job, job.lane)}`;
  }
}
