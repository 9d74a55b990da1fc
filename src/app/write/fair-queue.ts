/** A queue in which accounts take turns. Each account's own jobs stay in order. */
export class FairQueue<Job extends { caller: { userId: string } }> {
  /** The account that was served longest ago comes first. */
  private readonly byAccount = new Map<string, Set<Job>>();

  add(job: Job): void {
    const { userId } = job.caller;
    this.byAccount.set(userId, (this.byAccount.get(userId) ?? new Set<Job>()).add(job));
  }

  has(job: Job): boolean {
    return this.byAccount.get(job.caller.userId)?.has(job) ?? false;
  }

  /** Sends its account to the back. */
  remove(job: Job): void {
    const { userId } = job.caller;
    const jobs = this.byAccount.get(userId);
    if (!jobs?.delete(job)) return;
    this.byAccount.delete(userId);
    if (jobs.size > 0) this.byAccount.set(userId, jobs);
  }

  /** Every account's first job, then every account's second, and so on. They stay in the queue. */
  peek(most: number, isFree: (userId: string) => boolean): Job[] {
    const jobs: Job[] = [];
    const lines = new Set<Iterator<Job>>();
    for (const [userId, own] of this.byAccount)
      if (lines.size < most && isFree(userId)) lines.add(own.values());
    while (lines.size > 0) {
      for (const line of lines) {
        const next = line.next();
        if (next.done) lines.delete(line);
        else if (jobs.push(next.value) === most) return jobs;
      }
    }
    return jobs;
  }
}
