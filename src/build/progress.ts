/** Is told how far a long job is. What it returns is awaited, so that it can let a signal through. */
export type Progress = (done: number, total: number) => Promise<void> | undefined;
