import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { describeWith, findProgram } from './programs.js';

const CHROMIUM = process.env.CHROMIUM ?? findProgram('chromium', 'chromium-browser', 'google-chrome');
const OFFLINE = ['background-networking', 'component-update', 'sync', 'quic'].map((name) => `--disable-${name}`);

/** A `describe` whose tests get `newPage(contextOptions)`, from one browser. */
export function describeInChromium(name, tests) {
  describeWith('Chromium', CHROMIUM)(name, () => {
    let browser;
    beforeAll(async () => {
      const { chromium } = await import('playwright-core');
      browser = await chromium.launch({ executablePath: CHROMIUM, args: [...OFFLINE, '--no-first-run'] });
    });
    afterAll(() => browser?.close());
    tests(async (options) => {
      const context = await browser.newContext(options);
      onTestFinished(() => context.close());
      return context.newPage();
    });
  });
}
