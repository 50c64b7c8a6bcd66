// Where the old site served the files that it only copied.
import { posix } from 'node:path';
import { extensionOf } from '../../post/formats.ts';
import { pathBelow, sourceFormatOf, textIfThere } from '../read/files.ts';
import { UNREAD_FORMATS } from '../read/folders.ts';
import type { OldSite } from '../read/site.ts';

/** The old generator made something else of these. */
const COMPILED = /^(?:s[ac]ss|less|styl|coffee|hbs|liquid|swig|ftl|gsp|rb)$/;
const MAY_BE_TEMPLATE = /^(?:html?|xml|atom|json|txt|css|js|webmanifest|)$/;
/** At the top of a repository. Some generators publish them unless told not to, and no reader wants them. */
const OF_THE_REPOSITORY =
  /^(?:\w*file(?:\.\w+)?|package(?:-lock)?\.json|(?:bower|composer|tsconfig|vercel|firebase)\.json|(?:readme|licen[sc]e|copying)\b.*|.*\.(?:ya?ml|toml|lock|gemspec|sh|bat|ps1|py|log|ini|env|config\.\w+))$|^(?:bin|scripts?|tools|tests?|vendor|gemfiles|bower_components)\//i;

export const isCompleteHtml = (text: string) => /^\s*(?:<!--.*?-->\s*)*<(?:!doctype|html|\?xml)/is.test(text);

/** Whether a file among the documents is a source of some page, and was not itself served. */
export function isGeneratorSource({ root }: OldSite, file: string): boolean {
  const extension = extensionOf(file);
  const format = sourceFormatOf(file);
  // A PGP key has one of AsciiDoc's extensions.
  if (extension === 'asc' && textIfThere(root, file)?.startsWith('-----BEGIN ')) return false;
  if ((format && format !== 'html') || UNREAD_FORMATS.test(extension) || COMPILED.test(extension)) return true;
  return MAY_BE_TEMPLATE.test(extension) && /^\s*(?:---|\+\+\+)[ \t]*\n/.test(textIfThere(root, file) ?? '');
}

/** The usual rule: a file is at its path below a static folder, or below a folder of documents. */
export function staticAddressOf(site: OldSite, file: string): string | undefined {
  const folder = site.statics.find((each) => pathBelow(each, file) !== undefined);
  if (folder === undefined) return undefined;
  const path = pathBelow(folder, file) ?? file;
  const isAmongDocuments = site.contents.some((content) => content.folder === folder);
  const isPrivate =
    !site.generator.content?.publishesUnderscoreFolders && /(?:^|\/)_(?!(?:redirects|headers)$)/.test(path);
  // Without its settings, a folder that looks like a site may be any folder of the author's.
  const isUnsure = !site.configFile && site.generator.recognise.configFiles !== undefined;
  if (isAmongDocuments && (isPrivate || isUnsure || isGeneratorSource(site, file))) return undefined;
  return !folder && OF_THE_REPOSITORY.test(path) ? undefined : posix.join('/', path);
}
