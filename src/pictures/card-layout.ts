// What a card looks like: the default theme's colours, and a title as large as its length allows.
import type { Node, Renderer } from '@takumi-rs/core';

export const CARD_SIZE = { width: 1200, height: 630 };
export const FONT_FAMILY = 'Literata';

const [PAPER, INK, ACCENT] = ['#fcfbf8', '#23272a', '#0a6670'];

const MARGIN = 88;
const TEXT_WIDTH = CARD_SIZE.width - 2 * MARGIN;
const LINE_HEIGHT = 1.2;

/** The first in which a title fits with its words whole is taken. */
const TITLE_SIZES = [
  { fontSize: 128, lines: 1 },
  { fontSize: 108, lines: 2 },
  { fontSize: 92, lines: 2 },
  { fontSize: 84, lines: 3 },
  { fontSize: 74, lines: 3 },
  { fontSize: 66, lines: 4 },
];
/** Anything smaller cannot be read in a thumbnail, so at this size words are broken and the title is cut. */
const SMALLEST = { fontSize: 56, lines: 5 };

/** More than the smallest size can show. The rest would only cost time. */
const MOST_CHARACTERS = 1000;

function text(words: string, fontSize: number, style: Node['style']): Node {
  const shared = { width: TEXT_WIDTH, fontFamily: FONT_FAMILY, fontSize, lineHeight: LINE_HEIGHT };
  return { type: 'text', text: words.slice(0, MOST_CHARACTERS), style: { ...shared, ...style } };
}

const within = (lines: number) => ({ lineClamp: lines, textOverflow: 'ellipsis', overflowWrap: 'anywhere' });

async function titleNode(title: string, renderer: Renderer): Promise<Node> {
  const look = { color: INK, letterSpacing: '-0.015em', wordSpacing: '0.05em' };
  for (const { fontSize, lines } of TITLE_SIZES) {
    const { height, runs } = await renderer.measure(text(title, fontSize, look));
    if (Math.round(height / fontSize / LINE_HEIGHT) > lines) continue;
    // A run's width includes the space at which its line was broken.
    if (runs.some(({ x, width }) => x + width > TEXT_WIDTH + fontSize / 4)) continue;
    return text(title, fontSize, { ...look, textWrap: 'balance' });
  }
  return text(title, SMALLEST.fontSize, { ...look, ...within(SMALLEST.lines) });
}

const box = (style: Node['style'], children: Node[] = []): Node => ({
  type: 'container',
  style: { display: 'flex', flexDirection: 'column', justifyContent: 'center', ...style },
  children,
});

export async function layOutCard(title: string, blogName: string, renderer: Renderer): Promise<Node> {
  return box({ ...CARD_SIZE, backgroundColor: PAPER }, [
    box({ height: 132, paddingLeft: MARGIN, backgroundColor: ACCENT }, [
      text(blogName, 42, { color: PAPER, ...within(1) }),
    ]),
    box({ flexGrow: 1, paddingLeft: MARGIN, paddingBottom: 16 }, [await titleNode(title, renderer)]),
  ]);
}
