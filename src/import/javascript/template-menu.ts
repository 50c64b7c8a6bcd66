// The links that a site's templates spell out in its header, for a site whose settings have no menu.
import { posix } from 'node:path';
import { pathBelow, textIfThere } from '../read/files.ts';
import type { OldSite } from '../read/site.ts';

/** The likeliest first. */
const NAMES = [/^(?:site|main|top)?[-_]?(?:nav|navbar|navigation|menu)$/i, /^(?:site)?[-_]?header$/i, /^sidebar$/i];
const SCRIPT_OR_COMMENT = String.raw`^\s*---\n.*?\n---|<(style|script|svg)\b.*?</\1>|\{#.*?#\}|\{/\*.*?\*/\}|<!--.*?-->`;
const LIQUID_COMMENT = String.raw`\{%-?\s*comment\b.*?endcomment\s*-?%\}`;
const LABEL_OF_AN_ICON = '<span[^<>]*(?:sr-only|visually-hidden)[^<>]*>[^<>]*</span\\s*>';
const NOT_SHOWN = new RegExp([SCRIPT_OR_COMMENT, LIQUID_COMMENT, LABEL_OF_AN_ICON].join('|'), 'gs');
const LINK = /<(a|\w*Link\w*)\s((?:"[^"]*"|=>|[^<>"])*)>(.*?)<\/\1\s*>/gs;

/** A link with an expression for its address or its words is left out. */
function linksIn(template: string): string[] {
  const shown = template.replace(NOT_SHOWN, '');
  const navigation = /<nav\b.*<\/nav>/s.exec(shown)?.[0] ?? shown;
  return [...navigation.matchAll(LINK)].flatMap(([, , attributes = '', content = '']) => {
    const address = /(?:^|\s)href=("[^"{]*"|'[^'{]*')/.exec(attributes)?.[1];
    const words = content.replace(/<(?:"[^"]*"|[^<>"])*>/g, '').trim();
    return address && words && !/[{}]/.test(words) ? `<a href=${address}>${words}</a>` : [];
  });
}

/** As HTML. `folder` holds the templates, whose names match `template`. */
export function navigationIn({ root, files }: OldSite, folder: string, template: RegExp): string {
  const templates = files.filter((file) => pathBelow(folder, file) !== undefined && template.test(file));
  return NAMES.flatMap((name) => templates.filter((file) => name.test(posix.parse(file).name)))
    .map((file) => `<nav>${linksIn(textIfThere(root, file) ?? '').join('')}</nav>`)
    .join('');
}
