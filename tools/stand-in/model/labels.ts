import type { HostedRepository } from './repository.js';

export interface Label {
  readonly id: number;
  name: string;
  color: string;
  description: string | null;
}

export class Labels {
  readonly all: Label[] = [];
  readonly #repository: HostedRepository;

  constructor(repository: HostedRepository) {
    this.#repository = repository;
  }

  find(name: string): Label | undefined {
    return this.all.find((label) => label.name.toLowerCase() === name.toLowerCase());
  }

  /** GitHub creates a label that is applied before it exists. */
  ensure(name: string, color = 'ededed', description: string | null = null): Label {
    const label = this.find(name) ?? { id: this.#repository.world.nextId(), name, color, description };
    if (!this.all.includes(label)) this.all.push(label);
    return label;
  }
}
