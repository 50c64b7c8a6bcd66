// What an author pastes into a post to use a file. The paths are safe names, which no format needs escaped.
import { posix } from 'node:path';
import { extensionOf, type Format, formatOf } from '../post/formats.ts';
import { MEDIA_EXTENSIONS } from './pictures/sources.ts';

interface Syntax {
  /** With no alt text: one made from the file's name would tell readers nothing, and keep np check from asking. */
  image(path: string): string;
  link(path: string, text: string): string;
  comment(text: string): string;
}

const SYNTAXES: Record<Format | 'rst', Syntax> = {
  adoc: {
    // The block form, with two colons, is mere text unless a blank line comes before it.
    image: (path) => `image:${path}[]`,
    link: (path, text) => `link:${path}[${text}]`,
    comment: (text) => `// ${text}`,
  },
  md: { image: (path) => `![](${path})`, link: (path, text) => `[${text}](${path})`, comment: (text) => `%%${text}%%` },
  org: {
    image: (path) => `[[file:${path}]]`,
    link: (path, text) => `[[file:${path}][${text}]]`,
    comment: (text) => `# ${text}`,
  },
  html: {
    image: (path) => `<img src="${path}">`,
    link: (path, text) => `<a href="${path}">${text}</a>`,
    comment: (text) => `<!-- ${text} -->`,
  },
  rst: {
    image: (path) => `.. image:: ${path}`,
    link: (path, text) => `\`${text} <${path}>\`__`,
    comment: (text) => `.. ${text}`,
  },
};

/** What another converter reads is not known, and HTML is what most of them let through. */
const syntaxOf = (source: string) => SYNTAXES[formatOf(source) ?? (extensionOf(source) === 'rst' ? 'rst' : 'html')];

/** Shows a picture, plays a video or a sound, and links to anything else. */
export function attachmentLine(source: string, path: string): string {
  const { image, link } = syntaxOf(source);
  return MEDIA_EXTENSIONS.includes(extensionOf(path)) ? image(path) : link(path, posix.basename(path));
}

export const commentLine = (source: string, text: string) => syntaxOf(source).comment(text);
