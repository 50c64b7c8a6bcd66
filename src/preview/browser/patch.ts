import { Idiomorph } from 'idiomorph';
import { NOTES } from '../protocol.ts';

const BLOCKS =
  'p, li, dt, dd, pre, tr, h1, h2, h3, h4, h5, h6, figure, .title, .imageblock, .stemblock, .katex-display';
/** These repeat what was edited elsewhere. */
const ECHOES = `.toc, .rightcolumn, nav, #${NOTES}`;
const STYLES = 'link[rel="stylesheet"], style';
const MARK = 'np-edited';

const blocksOf = (page: Document) =>
  [...page.body.querySelectorAll(BLOCKS)].filter((block) => !block.closest(ECHOES) && !block.querySelector(BLOCKS));

const markupOf = (elements: Iterable<Element>) => [...elements].map((element) => element.outerHTML);

/** A photo gains its copies and its link some time after it was put in, and that is no edit. */
const FROM_COPIES = /<a class="full-size"[^>]*>|<\/a>| (?:src|srcset|sizes|loading)="[^"]*"/g;

const textOfBlocks = (page: Document) => markupOf(blocksOf(page)).map((block) => block.replace(FROM_COPIES, ''));

let blocks = textOfBlocks(document);
let styles = markupOf(document.head.querySelectorAll(STYLES)).join();

/** The first block that is new, else the place where one was taken out; -1 if neither. */
function editedIndex(before: string[], after: string[]): number {
  const known = new Set(before);
  const added = after.findIndex((block) => !known.has(block));
  return added === -1 ? after.findIndex((block, index) => block !== before[index]) : added;
}

/** The old styles go only once the new have loaded, so the page is never without. */
async function swapStyles(page: Document): Promise<void> {
  const old = document.head.querySelectorAll(STYLES);
  const fresh = [...page.head.querySelectorAll(STYLES)].map((style) => document.importNode(style, true));
  const loaded = fresh.map(
    (style) =>
      new Promise((resolve) => {
        for (const event of ['load', 'error']) style.addEventListener(event, resolve);
      }),
  );
  document.head.append(...fresh);
  await Promise.all(loaded);
  for (const style of old) style.remove();
}

function bringIntoView(block: Element): void {
  const { top, bottom } = block.getBoundingClientRect();
  if (bottom < 0 || top > innerHeight - 24) block.scrollIntoView({ block: 'center', behavior: 'instant' });
  block.classList.add(MARK);
  block.addEventListener('animationend', () => block.classList.remove(MARK), { once: true });
}

/** A folded block that the author has opened, most likely to edit it, stays open. */
const isPatched = (attribute: string) => attribute !== 'open';

/** Makes the open page equal to `page`, touching only what differs. */
export async function patch(page: Document, restyle: boolean): Promise<void> {
  const [newBlocks, newStyles] = [textOfBlocks(page), markupOf(page.head.querySelectorAll(STYLES)).join()];
  if (restyle || newStyles !== styles) await swapStyles(page);
  const edited = editedIndex(blocks, newBlocks);
  [blocks, styles] = [newBlocks, newStyles];
  document.title = page.title;
  Idiomorph.morph(document.body, page.body, {
    morphStyle: 'outerHTML',
    callbacks: { beforeAttributeUpdated: isPatched },
  });
  const block = blocksOf(document)[edited];
  if (block) bringIntoView(block);
}
