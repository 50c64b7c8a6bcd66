import { unlessRefused } from '../../base/problem.ts';
import { type Format, formatOf } from '../formats.ts';
import { splitSource } from '../header.ts';
import { anyText } from './words.ts';

const HTML_COMMENT = /<!--[\s\S]*?-->/g;

/** What a body may hold and still show nothing: comments, and the parts of a header that its converter needs. */
const UNSHOWN: Record<Format, RegExp> = {
  adoc: /^(\/{4,})\n[\s\S]*?^\1$|^(?:\/\/|= |:[\w-]+!?:).*/gm,
  md: /<!--[\s\S]*?-->|%%[\s\S]*?%%/g,
  org: /^(?:#(?:\+(?!html:|include:)[\w-]+:| |$)|:[\w-]+:).*/gim,
  html: HTML_COMMENT,
};

/** The text below a source's header that is for readers, as far as that can be told without converting it. */
export function shownText(bytes: Buffer, file: string): string {
  const format = formatOf(file);
  return (unlessRefused(() => splitSource(bytes, file).body) ?? anyText(bytes, file))
    .replace(format ? UNSHOWN[format] : HTML_COMMENT, '')
    .trim();
}

/** A picture alone counts as text. */
export const hasNoText = (bytes: Buffer, file: string) => shownText(bytes, file) === '';
