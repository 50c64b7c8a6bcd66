import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { describeWith } from './needs.js';
import { CHROMIUM, launchChromium } from './programs.js';

/** A `describe` whose tests get `newPage(contextOptions)`, from one browser. */
export function describeInChromium(name, tests) {
  describeWith('Chromium', CHROMIUM)(name, () => {
    let browser;
    beforeAll(async () => {
      browser = await launchChromium();
    });
    afterAll(() => browser?.close());
    tests(async (options) => {
      const context = await browser.newContext(options);
      onTestFinished(() => context.close());
      return context.newPage();
    });
  });
}
