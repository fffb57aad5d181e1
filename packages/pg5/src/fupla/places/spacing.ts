/** `to` lies at least `gap` beyond `from`. A negative gap limits how far it may lie before. */
export type Rule = [from: number, to: number, gap: number];

/** How many steps the search may take for each place, so that no page takes long. */
const PATIENCE = 400;

/** Places along one axis, each as near to the start as all the rules allow. */
export class Spacing {
  private readonly rules: Rule[][];
  private patience: number;

  constructor(private readonly places: number[]) {
    this.rules = places.map(() => []);
    this.patience = PATIENCE * places.length;
  }

  at(index: number): number {
    return this.places[index] ?? 0;
  }

  /** For rules that come in the order of their `to`, and lead forward, which cannot clash. */
  require(rule: Rule): void {
    const [from, to, gap] = rule;
    this.rules[from]?.push(rule);
    this.places[to] = Math.max(this.at(to), this.at(from) + gap);
  }

  /** Takes all the rules or, if they clash with earlier ones, none. */
  wish(...rules: Rule[]): boolean {
    const before = new Map<number, number>();
    let taken = 0;
    const isPossible = rules.every((rule) => {
      taken++;
      this.rules[rule[0]]?.push(rule);
      return this.push(rule, before);
    });
    if (isPossible) return true;
    for (const [from] of rules.slice(0, taken)) this.rules[from]?.pop();
    for (const [index, place] of before) this.places[index] = place;
    return false;
  }

  /** Keeps `to` just so far from `from`. */
  tie(from: number, to: number, distance: number): boolean {
    return this.wish([from, to, distance], [to, from, -distance]);
  }

  /** The rule clashes if its push comes round to where it started. */
  private push(first: Rule, before: Map<number, number>): boolean {
    const queue = [first];
    for (const [from, to, gap] of queue) {
      const place = this.at(from) + gap;
      if (place <= this.at(to)) continue;
      if (to === first[0] || --this.patience < 0) return false;
      if (!before.has(to)) before.set(to, this.at(to));
      this.places[to] = place;
      for (const rule of this.rules[to] ?? []) queue.push(rule);
    }
    return true;
  }
}
