import { fork } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import type { Delivery, StandIn, WebhookEvent } from '../stand-in/index.js';

type Answer = Pick<Delivery, 'status' | 'durationMs'>;

const AT_A_TIME = 50;

/** Delivers from another process. In this one, the stand-in's git commands would count as the App's delay. */
export class Sender {
  readonly #github: StandIn;
  readonly #courier = fork(fileURLToPath(new URL('courier.mjs', import.meta.url)), { execArgv: [] });
  readonly #ready = once(this.#courier, 'message');

  constructor(github: StandIn) {
    this.#github = github;
  }

  /** Each attempt goes into the stand-in's list of deliveries, where the App can find those that failed. */
  async send(events: readonly WebhookEvent[]): Promise<Answer[]> {
    const { webhooks } = this.#github;
    await this.#ready;
    this.#courier.send({
      url: webhooks.url,
      requests: events.map((event) => webhooks.sign(event)),
      atATime: AT_A_TIME,
    });
    const [answers] = (await once(this.#courier, 'message')) as [Answer[]];
    for (const [index, event] of events.entries())
      webhooks.record(event, { ...(answers[index] as Answer), isRedelivery: false });
    return answers;
  }

  close(): void {
    this.#courier.kill();
  }
}
