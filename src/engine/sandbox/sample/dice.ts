import { hashOf } from '../../model/hash.ts';

/** Numbers that depend on a path alone, so that a value is the same whatever was generated before it. */
export class Dice {
  readonly #path: string;
  #rolls = 0;

  constructor(path: string) {
    this.#path = path;
  }

  /** From 0 up to but not including 1. */
  fraction(): number {
    return hashOf(`${this.#rolls++}${this.#path}`) / 2 ** 32;
  }

  between(least: number, most: number): number {
    return least + Math.floor(this.fraction() * (most - least + 1));
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.between(0, items.length - 1)] as Item;
  }

  hex(length: number): string {
    return Array.from({ length }, () => this.between(0, 15).toString(16)).join('');
  }
}
