/** The stand-in's time. It runs at the usual pace from wherever it was last set. */
export class Clock {
  #offset = 0;

  readonly now = (): Date => new Date(Date.now() + this.#offset);

  set(time: Date | string): void {
    this.#offset = new Date(time).getTime() - Date.now();
  }

  advance(milliseconds: number): void {
    this.#offset += milliseconds;
  }

  timestamp(): string {
    return toTimestamp(this.now());
  }
}

/** As the REST API writes a time: in UTC, to the second. */
export function toTimestamp(time: Date | string): string {
  return `${new Date(time).toISOString().slice(0, 19)}Z`;
}
