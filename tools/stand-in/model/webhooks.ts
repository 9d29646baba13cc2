import { createHmac, randomBytes, randomUUID } from 'node:crypto';
import type { Clock } from '../clock.js';
import type { Json } from '../http/reply.js';

export interface WebhookEvent {
  /** The value of `X-GitHub-Delivery`, which a redelivery keeps. */
  readonly id: string;
  readonly name: string;
  readonly payload: Json;
}

export interface Delivery {
  readonly id: number;
  readonly event: WebhookEvent;
  readonly deliveredAt: string;
  readonly isRedelivery: boolean;
  /** 0 when there was no answer. */
  readonly status: number;
  readonly durationMs: number;
}

const TIMEOUT_MS = 10_000;

export class Webhooks {
  readonly secret = randomBytes(16).toString('hex');
  /** Where to send each event as it happens. While it is unset, events wait for `take`. */
  url: string | undefined;
  /** Every attempt, oldest first. */
  readonly deliveries: Delivery[] = [];
  readonly #clock: Clock;
  readonly #sending = new Set<Promise<unknown>>();
  #waiting: WebhookEvent[] = [];
  #isHeld = false;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  emit(name: string, payload: Json): void {
    const event = { id: randomUUID(), name, payload: JSON.parse(JSON.stringify(payload)) };
    if (this.url && !this.#isHeld) void this.deliver(event);
    else this.#waiting.push(event);
  }

  /** Makes events wait for `take` even with a `url`, so that a test can reorder or repeat them. */
  hold(isHeld = true): void {
    this.#isHeld = isHeld;
  }

  /** The events not yet sent, which are now the caller's to handle. */
  take(): WebhookEvent[] {
    const events = this.#waiting;
    this.#waiting = [];
    return events;
  }

  /** Signs and sends an event. It never rejects: a failure is a delivery too. */
  deliver(event: WebhookEvent, isRedelivery = false): Promise<Delivery> {
    const sending = this.#send(event, isRedelivery).finally(() => this.#sending.delete(sending));
    this.#sending.add(sending);
    return sending;
  }

  /** Resolves once no delivery awaits its answer. */
  async settled(): Promise<void> {
    while (this.#sending.size > 0) await Promise.all(this.#sending);
  }

  /** The request that carries an event. */
  sign({ id, name, payload }: WebhookEvent): { headers: Record<string, string>; body: string } {
    const body = JSON.stringify(payload);
    const headers = {
      'content-type': 'application/json',
      'user-agent': 'GitHub-Hookshot/stand-in',
      'x-github-delivery': id,
      'x-github-event': name,
      'x-hub-signature-256': `sha256=${createHmac('sha256', this.secret).update(body).digest('hex')}`,
    };
    return { headers, body };
  }

  /** Adds an attempt to the list that the App can read. */
  record(event: WebhookEvent, attempt: Pick<Delivery, 'status' | 'durationMs' | 'isRedelivery'>): Delivery {
    const delivery = { id: this.deliveries.length + 1, event, deliveredAt: this.#clock.timestamp(), ...attempt };
    this.deliveries.push(delivery);
    return delivery;
  }

  async #send(event: WebhookEvent, isRedelivery: boolean): Promise<Delivery> {
    const started = performance.now();
    const status = await this.#post(event).catch(() => 0);
    return this.record(event, { status, durationMs: performance.now() - started, isRedelivery });
  }

  async #post(event: WebhookEvent): Promise<number> {
    const signal = AbortSignal.timeout(TIMEOUT_MS);
    const response = await fetch(this.url ?? '', { method: 'POST', ...this.sign(event), signal });
    await response.arrayBuffer();
    return response.status;
  }
}
