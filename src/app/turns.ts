interface Line {
  used: number;
  waiting: { weight: number; begin: () => void }[];
}

/** Bounds how much of something runs at once under each key, such as an account. The rest waits. */
export class Turns {
  private readonly lines = new Map<string, Line>();

  constructor(private readonly most: number) {}

  /** Gives the function that ends the turn. What weighs more than the bound runs alone. */
  async take(key: string, weight = 1): Promise<() => void> {
    const line = this.lines.get(key) ?? { used: 0, waiting: [] };
    this.lines.set(key, line);
    await new Promise<void>((begin) => {
      line.waiting.push({ weight, begin });
      this.admit(line);
    });
    return () => {
      line.used -= weight;
      this.admit(line);
      if (line.used === 0) this.lines.delete(key);
    };
  }

  async run<Result>(key: string, work: () => Promise<Result>, weight = 1): Promise<Result> {
    const end = await this.take(key, weight);
    try {
      return await work();
    } finally {
      end();
    }
  }

  private admit(line: Line): void {
    for (let [next] = line.waiting; next !== undefined; [next] = line.waiting) {
      if (line.used > 0 && line.used + next.weight > this.most) return;
      line.used += next.weight;
      line.waiting.shift();
      next.begin();
    }
  }
}
