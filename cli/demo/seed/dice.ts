import { createHash } from "node:crypto";

/** The same throws every time, so that all demos tell much the same story. Never for secrets. */
export class Dice {
  private throws = 0;

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  /** A whole number; both ends can come up. */
  between(least: number, most: number): number {
    return least + Math.floor(this.fraction() * (most - least + 1));
  }

  pick<Item>(items: readonly [Item, ...Item[]]): Item {
    return items[this.between(0, items.length - 1)] ?? items[0];
  }

  private fraction(): number {
    return createHash("sha256").update(String(this.throws++)).digest().readUInt32BE() / 2 ** 32;
  }
}
