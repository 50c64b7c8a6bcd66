import type { Root } from 'mdast';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { mdxFromMarkdown } from 'mdast-util-mdx';
import { mdxjs } from 'micromark-extension-mdxjs';
import { replaceInProse } from '../../body/code-ranges.ts';

const DISPLAYED_FORMULA = String.raw`\$\$(?:[^$\n]|\n(?!\s*\n))+\$\$`;
const FORMULA = String.raw`(?<![\\$])\$(?![\s{])(?:[^$\n<>]|[<>](?![A-Za-z/]|$))+(?<!\s)\$(?![\d{])`;
const HEADING_ID = String.raw`\{#[\w-]+\}$`;
const COMMENT = String.raw`<!--[\s\S]*?-->`;
const AUTOLINK = String.raw`<https?:[^\s<>]+>`;
/** What a site's plugins, or the first version of MDX, read before it could be taken for a script. */
const NO_SCRIPT = new RegExp([DISPLAYED_FORMULA, FORMULA, HEADING_ID, COMMENT, AUTOLINK].join('|'), 'gm');
const MAX_FAULTS = 20;

const masked = (text: string) => text.replace(/[{}<]/g, '.');

interface Fault {
  place?: { offset?: number; start?: { offset?: number } };
  reason?: string;
}

/** The offset of the `<` or `{` that a fault most likely comes from. */
function causeOf({ place, reason = '' }: Fault, text: string): number {
  const [, line, column] = /\((\d+):(\d+)-/.exec(reason) ?? [];
  if (line) return text.split('\n', Number(line) - 1).reduce((at, { length }) => at + length + 1, Number(column) - 1);
  const at = place?.start?.offset ?? place?.offset ?? text.length;
  if (/expression/.test(reason)) return text.lastIndexOf('{', at);
  return Math.max(text.lastIndexOf('<', at), /import|export/.test(reason) ? text.length : -1);
}

/** `faults` are the places that were read as plain text. With no tree, all of it has to be. */
export function parseMdx(source: string): { tree?: Root; faults: number[] } {
  let text = replaceInProse(source, 'md', NO_SCRIPT, ([typed]) => masked(typed));
  const faults: number[] = [];
  while (faults.length < MAX_FAULTS) {
    try {
      return { tree: fromMarkdown(text, { extensions: [mdxjs()], mdastExtensions: [mdxFromMarkdown()] }), faults };
    } catch (error) {
      const at = causeOf(error as Fault, text);
      if (!/[{<]/.test(text.charAt(at))) break;
      faults.push(at);
      text = `${text.slice(0, at)}.${text.slice(at + 1)}`;
    }
  }
  return { faults };
}
