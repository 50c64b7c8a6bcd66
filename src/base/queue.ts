/** Gives a function that runs each piece of work once the one before has ended, well or badly. */
export function createQueue() {
  let queue: Promise<unknown> = Promise.resolve();
  return <T>(work: () => Promise<T>): Promise<T> => {
    const turn = queue.then(work);
    queue = turn.catch(() => undefined);
    return turn;
  };
}

/** As `createQueue`, but `most` pieces run at a time while their weights fit the `budget`. A heavier one runs alone. */
export function createLimiter(most: number, budget: number) {
  const waiting: { weight: number; start(): void }[] = [];
  let [count, load] = [0, 0];
  function startWhatFits(): void {
    for (
      let next = waiting[0];
      next && count < most && (count === 0 || load + next.weight <= budget);
      next = waiting[0]
    ) {
      waiting.shift();
      count++;
      load += next.weight;
      next.start();
    }
  }
  return async <T>(weight: number, work: () => Promise<T>): Promise<T> => {
    await new Promise<void>((start) => {
      waiting.push({ weight, start });
      startWhatFits();
    });
    try {
      return await work();
    } finally {
      count--;
      load -= weight;
      startWhatFits();
    }
  };
}
