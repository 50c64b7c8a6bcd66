/** A reporter that names the skipped tests at the end, and with NO_SKIPS set fails the run for them. */
export const skips = {
  onTestRunEnd(modules) {
    const skipped = modules.flatMap((module) => [...module.children.allTests('skipped')]);
    for (const test of skipped) console.log(`Skipped: ${test.fullName}`);
    if (skipped.length > 0 && process.env.NO_SKIPS) process.exitCode = 1;
  },
};
