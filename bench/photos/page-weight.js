// The bytes of images that a reader's browser loads for a page.
import { statSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { launchChromium } from '../../test/support/programs.js';

const WINDOW = { viewport: { width: 1280, height: 800 }, deviceScaleFactor: 1 };

/** A lazy image loads only when it is near the window. Gives the number of images shown. */
async function showImages() {
  for (const image of document.images) {
    image.scrollIntoView();
    await image.decode();
  }
  return document.images.length;
}

async function imageBytesOf(file, browser) {
  const page = await browser.newPage(WINDOW);
  const loaded = new Set();
  page.on('request', (request) => {
    if (request.resourceType() === 'image' && request.url().startsWith('file:')) loaded.add(request.url());
  });
  await page.goto(pathToFileURL(file).href);
  if ((await page.evaluate(showImages)) === 0 || loaded.size === 0) throw new Error(`${file} shows no image`);
  return [...loaded].reduce((sum, url) => sum + statSync(fileURLToPath(url)).size, 0);
}

/** The most that any of the pages loads, each with an empty cache. */
export async function mostImageBytes(files) {
  const browser = await launchChromium();
  try {
    return Math.max(...(await Promise.all(files.map((file) => imageBytesOf(file, browser)))));
  } finally {
    await browser.close();
  }
}
