import type { Position } from '../../facts/types.js';

/** Far above any config that a person keeps. */
export const MAX_CONFIG_LENGTH: number = 1_000_000;

/** Where a text stands in a config file, inside any quotes. */
export interface Place extends Position {
  readonly path: string;
}

interface Parts {
  readonly scalar?: string | number | boolean | null;
  readonly items?: readonly Setting[];
  readonly fields?: ReadonlyMap<string, Setting>;
  /** Set when only running the config would tell the value, or all of its items and fields. */
  readonly isComputed?: boolean;
  readonly place?: Place;
  /** The source of a regular expression. */
  readonly pattern?: string;
  /** What it was passed to or tagged with: a function's module or name, or a YAML tag. */
  readonly maker?: string;
}

/** A value in a renderer's config, whatever its language. Asking for what is not there gives an empty setting. */
export class Setting {
  static readonly ABSENT: Setting = new Setting({});
  static readonly COMPUTED: Setting = new Setting({ isComputed: true });

  /** How many values it holds, counting a shared one each time. */
  readonly size: number;

  constructor(readonly parts: Parts) {
    this.size = this.#children.reduce((sum, { size }) => sum + size, 1);
  }

  /** `locate` says where a text stands. */
  static from(value: unknown, locate: (text: string) => Place | undefined = () => undefined): Setting {
    if (Array.isArray(value)) return new Setting({ items: value.map((item) => Setting.from(item, locate)) });
    if (typeof value === 'string') return new Setting({ scalar: value, place: locate(value) });
    if (typeof value === 'number' || typeof value === 'boolean' || value === null)
      return new Setting({ scalar: value });
    if (typeof value !== 'object') return Setting.ABSENT;
    return new Setting({
      fields: new Map(Object.entries(value).map(([key, one]) => [key, Setting.from(one, locate)])),
    });
  }

  get exists(): boolean {
    const { scalar, items, fields, maker } = this.parts;
    return scalar !== undefined || items !== undefined || fields !== undefined || maker !== undefined;
  }

  get isComputed(): boolean {
    return this.parts.isComputed === true;
  }

  get text(): string | undefined {
    const { scalar } = this.parts;
    return typeof scalar === 'string' || typeof scalar === 'number' ? String(scalar) : undefined;
  }

  get flag(): boolean | undefined {
    return typeof this.parts.scalar === 'boolean' ? this.parts.scalar : undefined;
  }

  get items(): readonly Setting[] {
    return this.parts.items ?? [];
  }

  get entries(): [string, Setting][] {
    return [...(this.parts.fields ?? [])];
  }

  /** A lone text, or the texts in a list. */
  get texts(): string[] {
    return [this, ...this.items].flatMap(({ text }) => text ?? []);
  }

  /** Keys match in any letter case, as Hugo's do. */
  get(...keys: readonly string[]): Setting {
    return keys.reduce<Setting>((setting, key) => {
      const field =
        setting.parts.fields?.get(key) ?? setting.entries.find(([one]) => one.toLowerCase() === key.toLowerCase())?.[1];
      return field ?? (setting.isComputed && !setting.parts.fields ? Setting.COMPUTED : Setting.ABSENT);
    }, this);
  }

  /** This setting and all that lie within it. */
  *walk(): Generator<Setting> {
    yield this;
    for (const child of this.#children) yield* child.walk();
  }

  get #children(): Setting[] {
    return [...this.items, ...(this.parts.fields?.values() ?? [])];
  }

  /** The values of a key, wherever it stands. */
  findAll(key: string): Setting[] {
    return [...this.walk()].flatMap(({ parts }) => parts.fields?.get(key) ?? []);
  }

  /** Whether all of it can be read without running anything. */
  get isPlain(): boolean {
    return ![...this.walk()].some(({ isComputed }) => isComputed);
  }

  /** With the fields of `base` where this has none, at any depth. */
  over(base: Setting): Setting {
    if (!this.parts.fields || !base.parts.fields) return this.exists || this.isComputed ? this : base;
    const own = this.entries.map(([key, value]) => [key, value.over(base.get(key))] as const);
    return new Setting({ ...this.parts, fields: new Map([...base.entries, ...own]) });
  }
}
