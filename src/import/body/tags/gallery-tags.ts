// The galleries whose tag names a folder or a pattern, and not the images.
import { posix } from 'node:path';
import { IMAGES } from '../../../markup/pictures/sources.ts';
import { extensionOf } from '../../../post/formats.ts';
import { byText } from '../../../post/post.ts';
import type { ImportContext } from '../../context.ts';
import { anyOf } from '../../conventions.ts';
import { figureAround, WRITERS } from '../markup-writers.ts';
import { namedArgument, type TagCall } from '../tag-calls.ts';

/** The images that a pattern with `*` names below a folder of the old site, by their paths from there. */
function imagesIn(folder: string, pattern: string, { site }: ImportContext): string[] {
  const parts = posix.join(folder, pattern).replace(/^\//, '').split('*');
  const isNamed = new RegExp(`^${parts.map((part) => part && anyOf([part])).join('[^/]*')}$`);
  const files = site.files.filter((file) => isNamed.test(file) && IMAGES.includes(extensionOf(file)));
  return files
    .filter(site.canCopy)
    .sort(byText)
    .map((file) => posix.relative(`/${folder}`, `/${file}`));
}

export function galleryTag(call: TagCall, context: ImportContext): string | undefined {
  const { site, post } = context;
  const given = namedArgument(call, 'dir', 'folder', 'album', 'match', 'path', 'src') ?? call.words[0];
  if (!given || given.split('*').length > 4) return undefined;
  const pattern = given.includes('*') ? given : `${given}/*`;
  const ofSite = site.statics.map((folder) => imagesIn(folder, pattern, context).map((path) => `/${path}`));
  const paths = [imagesIn(post.bundle, pattern, context), ...ofSite].find((found) => found.length > 0);
  const writer = WRITERS[post.format];
  const [open, close] = figureAround(namedArgument(call, 'caption', 'title') ?? '').map(writer.raw);
  return paths && [open, ...paths.map((src) => writer.image({ src })), close].join('\n\n');
}
