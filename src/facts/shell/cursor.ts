/** A place in a text that moves forward. */
export class Cursor {
  at: number = 0;

  constructor(readonly text: string) {}

  get isDone(): boolean {
    return this.at >= this.text.length;
  }

  get next(): string {
    return this.text.charAt(this.at);
  }

  /** Moves past a match of a sticky pattern, and gives it. */
  take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text)?.[0];
    this.at += match?.length ?? 0;
    return match;
  }

  /** Moves past the next `end`, and gives the text before it. */
  takeUntil(end: string): string {
    const found = this.text.indexOf(end, this.at);
    const taken = this.text.slice(this.at, found < 0 ? undefined : found);
    this.at = Math.min(this.at + taken.length + end.length, this.text.length);
    return taken;
  }

  /** From an opening bracket, moves past the one that closes it, and gives the text between them. */
  takeBracketed(close: string): string {
    const [open, start] = [this.next, this.at + 1];
    for (let depth = 0; !this.isDone; ) {
      if (depth > 0 && this.take(/\\[\s\S]|'[^'\n]*'|"[^"\n]*"|\s#[^\n)}]{0,300}(?=\n)/y)) continue;
      const character = this.text[this.at++];
      if (character === open) depth++;
      else if (character === close && --depth === 0) return this.text.slice(start, this.at - 1);
    }
    return this.text.slice(start);
  }
}
