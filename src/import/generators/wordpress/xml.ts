// Reads an export one element of its channel at a time. Real ones break XML's rules, so nothing here is an error.
import { Parser } from 'htmlparser2';
import { escapeHtml, withoutControls } from '../../../markup/html/characters.ts';

export interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  text: string;
  children: XmlElement[];
}

/** All others hold only text, so a tag in one is HTML that a plugin did not escape. */
const PARENTS = /^(?:item|image|wp:(?:author|wp_author|category|tag|term|termmeta|postmeta|comment|commentmeta))$/;

export const childrenOf = ({ children }: XmlElement, name: string) => children.filter((child) => child.name === name);

export const textOf = (element: XmlElement, name: string) => childrenOf(element, name)[0]?.text.trim() ?? '';

/** Comments are dropped as they are read. False if the file ends early, and then its last element is dropped too. */
export async function readChannel(
  chunks: AsyncIterable<string>,
  take: (element: XmlElement) => void,
): Promise<boolean> {
  const open: XmlElement[] = [];
  let [isInChannel, isWhole, isOver, htmlDepth] = [false, false, false, 0];
  const append = (text: string) => {
    const element = open.at(-1);
    if (element) element.text += text;
  };
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        const parent = open.at(-1);
        if (parent && !PARENTS.test(parent.name)) {
          const written = Object.entries(attributes).map(([key, value]) => ` ${key}="${escapeHtml(value)}"`);
          append(`<${name}${written.join('')}>`);
          htmlDepth++;
        } else if (isInChannel) open.push({ name, attributes, text: '', children: [] });
        else isInChannel = name === 'channel';
      },
      ontext: append,
      onclosetag(name, isImplied) {
        if (htmlDepth > 0) {
          htmlDepth--;
          return isImplied ? undefined : append(`</${name}>`);
        }
        const element = open.pop();
        if (!element) {
          if (isInChannel) [isInChannel, isWhole] = [false, !isOver];
        } else if (name !== 'wp:comment' && !isOver) {
          element.text = withoutControls(element.text);
          // A piece of a text keeps the whole chunk that it was cut from in memory, and a clone does not.
          if (open.length === 0) take(structuredClone(element));
          else open.at(-1)?.children.push(element);
        }
      },
    },
    { xmlMode: true },
  );
  for await (const chunk of chunks) parser.write(chunk);
  isOver = true;
  parser.end();
  return isWhole;
}
