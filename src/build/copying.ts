import { isAbsolute, join } from 'node:path';
import type { Problem } from '../base/problem.ts';
import { type Blog, DOCROOT, pathIn } from '../blog/blog.ts';
import { statIfThere } from '../blog/disk.ts';
import { isSafeAddress } from '../post/address.ts';
import type { Copied } from '../site/output.ts';
import type { Plan } from '../site/plan.ts';
import { addressesFor } from './attachments/references.ts';

/** A blog of text alone need not load the code that reads images. */
const TEXT = /\.(?:html|css|js|txt|xml)$/;

/** Looks at each file as it is copied into the site. */
export function copierFor(blog: Blog) {
  const notices: Problem[] = [];
  /** Undefined where the file is to be copied as it is. np's own files, whose paths are absolute, always are. */
  async function bytesOf({ copyOf }: Copied): Promise<Buffer | undefined> {
    if (blog.settings.images.keep_location || isAbsolute(copyOf) || TEXT.test(copyOf)) return undefined;
    const { imageWithoutLocation, locationNotices } = await import('./pictures/locations.ts');
    const bytes = imageWithoutLocation(pathIn(blog.root, copyOf));
    if (!bytes) notices.push(...locationNotices(blog, [copyOf]));
    return bytes;
  }
  return { bytesOf, notices };
}

/** For the files that these references lead to among those that the author keeps in the docroot. */
export async function noticesForDocroot(blog: Blog, plan: Plan, references: string[]): Promise<Problem[]> {
  const files = [...new Set(references.flatMap((reference) => addressesFor(reference, blog.settings.url)))]
    .filter((address) => !plan.outputs.has(address) && !TEXT.test(address) && isSafeAddress(address))
    .map((address) => `${DOCROOT}/${address}`)
    .filter((file) => statIfThere(join(blog.root, file))?.isFile());
  return files.length > 0 ? (await import('./pictures/locations.ts')).locationNotices(blog, files) : [];
}
