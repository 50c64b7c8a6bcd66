import { hashOf } from '../../base/hash.ts';
import { Refusal } from '../../base/problem.ts';
import type { Blog } from '../../blog/blog.ts';
import { DIAGRAM_WORDS } from '../../i18n/post-words.ts';
import type { WordKey, Words } from '../../i18n/words.ts';
import type { DrawnDiagram, Located } from '../../markup/body.ts';
import type { DiagramFault, Drawing } from '../../pictures/diagrams/diagram.ts';
import { diagramAddress } from '../pictures/addresses.ts';
import { fileName, PICTURES, pictureTable } from '../pictures/tables.ts';
import type { Pipe } from '../pipe.ts';

/** What a drawing's alt text depends on. English adds nothing, so its drawings keep their names in the cache. */
function wordingOf(words: Words): string {
  const others = Object.entries(DIAGRAM_WORDS).filter(([key, english]) => words.phrase(key as WordKey) !== english);
  return others.map(([key]) => `\n${key} ${words.say(key as WordKey, { number: 1 })}`).join('');
}

/** Draws the diagrams of one post, or takes them from the cache. */
export class Diagrams {
  /** By address. */
  readonly drawn = new Map<string, Drawing & { name: string }>();
  hasFailedCommand = false;

  /** `redraws` runs outside commands again. */
  constructor(
    private readonly blog: Blog,
    private readonly file: string,
    private readonly pipe: () => Promise<Pipe>,
    private readonly redraws: boolean,
  ) {}

  async draw(language: string, text: string, words: Words): Promise<DrawnDiagram> {
    const name = `diagram ${hashOf(`${language}\n${text}${wordingOf(words)}`)}`;
    const drawing = await this.drawingOf(name, language, text, words);
    if ('cause' in drawing) return drawing;
    const address = diagramAddress(hashOf(drawing.svg));
    this.drawn.set(address, { ...drawing, name });
    return { address, alt: drawing.alt };
  }

  private async drawingOf(name: string, language: string, text: string, words: Words): Promise<Drawing | DiagramFault> {
    const { drawDiagram, drawingFromSvg, RENDERERS } = await import('../../pictures/diagrams/diagram.ts');
    const { cache, settings } = this.blog;
    const command = Object.hasOwn(settings.fences, language) ? settings.fences[language] : undefined;
    const [table, files] = [pictureTable<Omit<Drawing, 'svg'>>(cache), cache.files(PICTURES)];
    const key = hashOf(`${RENDERERS} ${command}`);
    const [[hash = ''], known] = (!(command && this.redraws) && table.get(name, key)) || [[]];
    const kept = known && files.read(fileName(name, 0), hash);
    if (known && kept) return { ...known, svg: kept.toString() };

    const drawing = command
      ? await this.run(command, text, (output) => drawingFromSvg(output, language, words))
      : await drawDiagram(language === 'mermaid' ? language : 'dot', text, words);
    if ('cause' in drawing) return drawing;
    const { svg, ...rest } = drawing;
    files.write(fileName(name, 0), Buffer.from(svg));
    table.set(name, key, [[hashOf(svg)], rest]);
    return drawing;
  }

  private async run(command: string, text: string, read: (output: string) => Drawing | DiagramFault) {
    const drawing = await (await this.pipe())(command, text, this.file).then(read, (error): DiagramFault => {
      if (error instanceof Refusal && error.problem) return { cause: error.problem.cause, fix: error.problem.fix };
      throw error;
    });
    this.hasFailedCommand ||= 'cause' in drawing;
    return drawing;
  }

  /** Undefined for a path that is not one of these diagrams'. */
  locate(path: string): Located | undefined {
    const drawing = this.drawn.size > 0 ? this.drawn.get(path.slice(1)) : undefined;
    return drawing && { address: path.slice(1), size: { width: drawing.width, height: drawing.height } };
  }

  svgByAddress(): Record<string, string> {
    return Object.fromEntries([...this.drawn].map(([address, { svg }]) => [address, svg]));
  }

  namesAndHashes(): [string, string][] {
    return [...this.drawn.values()].map(({ name, svg }) => [name, hashOf(svg)]);
  }
}
