import { isAbsolute, join } from 'node:path';
import type { Problem } from '../base/problem.ts';
import { type Blog, DOCROOT, pathIn } from '../blog/blog.ts';
import { statIfThere } from '../blog/disk.ts';
import { isSafeAddress } from '../post/address.ts';
import type { Copied } from '../site/output.ts';
import type { Plan } from '../site/plan.ts';
import { addressesFor, isHtml } from './attachments/references.ts';
import type { Conversion } from './convert/conversion.ts';

/** Looks at each file as it is copied into the site. */
export function copierFor(blog: Blog) {
  const notices: Problem[] = [];
  /** Undefined where the file is to be copied as it is. np's own files, whose paths are absolute, always are. */
  async function bytesOf({ copyOf }: Copied): Promise<Buffer | undefined> {
    if (blog.settings.images.keep_location || isAbsolute(copyOf)) return undefined;
    const { bytesWithoutLocation, locationNotices } = await import('./pictures/locations.ts');
    const bytes = bytesWithoutLocation(pathIn(blog.root, copyOf));
    if (!bytes) notices.push(...locationNotices(blog, [copyOf]));
    return bytes;
  }
  return { bytesOf, notices };
}

/** For what these posts show or link to among the files that the author keeps in the docroot. */
export async function noticesForDocroot(blog: Blog, plan: Plan, posts: Conversion[]): Promise<Problem[]> {
  const addresses = posts.flatMap(({ references = [], photos = [] }) => [
    ...references.flatMap((reference) => addressesFor(reference, blog.settings.url)),
    ...photos.map(({ address }) => address),
  ]);
  const files = [...new Set(addresses)]
    .filter((address) => !plan.outputs.has(address) && !isHtml(address) && isSafeAddress(address))
    .map((address) => `${DOCROOT}/${address}`)
    .filter((file) => statIfThere(join(blog.root, file))?.isFile());
  return files.length > 0 ? (await import('./pictures/locations.ts')).locationNotices(blog, files) : [];
}
