/** Seeded random choices. SEEDS=500 runs a property test longer; SEED=7 repeats one run. */
export class Random {
  constructor(seed) {
    this.state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  }

  /** A whole number from 0 to before `bound`. */
  int(bound) {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return Math.floor(((this.state >>> 0) / 2 ** 32) * bound);
  }

  pick(items) {
    return items[this.int(items.length)];
  }

  /** Up to `max` items that `make` returns. */
  list(max, make) {
    return Array.from({ length: this.int(max + 1) }, make);
  }
}

export function seeds(count) {
  if (process.env.SEED) return [Number(process.env.SEED)];
  return Array.from({ length: Number(process.env.SEEDS ?? count) }, (_, index) => index + 1);
}
