import { join } from 'node:path';
import { DOCROOT } from '../blog/blog.ts';
import { isWithin, realPath, statIfThere } from '../blog/disk.ts';
import { existsAsSpelled } from '../blog/spelling.ts';
import { ownFilesOf } from '../build/docroot/manifest.ts';
import { isSafeAddress } from '../post/address.ts';
import type { Output } from '../site/output.ts';
import type { LiveSite } from './live-site.ts';

/** A file that the author keeps in the docroot. np's own there may be stale, and a link may lead out of the site. */
function authorsFile({ blog }: LiveSite, address: string): Output | undefined {
  const [docroot, file] = [join(blog.root, DOCROOT), `${DOCROOT}/${address}`];
  if (/(?:^|\/)\.(?!well-known\/)/.test(address) || !statIfThere(join(blog.root, file))?.isFile()) return undefined;
  if (!isWithin(realPath(join(blog.root, file)), realPath(docroot)) || ownFilesOf(blog).has(address)) return undefined;
  // A host minds case, though this disk may not.
  return existsAsSpelled(docroot, address) ? { address, origin: file, copyOf: file } : undefined;
}

/** What the finished site would have at an address. */
export function outputAt(site: LiveSite, address: string): Output | undefined {
  if (!isSafeAddress(address)) return undefined;
  const planned = site.plan.outputs.get(address) ?? site.pictures.outputs.get(address);
  return planned && !planned.yields && !planned.isOldAddress ? planned : (authorsFile(site, address) ?? planned);
}
