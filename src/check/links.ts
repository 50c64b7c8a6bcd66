import { join, posix } from 'node:path';
import { once } from '../base/once.ts';
import { type Blog, DOCROOT, PAGES, pathIn } from '../blog/blog.ts';
import type { Catalog } from '../blog/catalog/catalog.ts';
import { ownFolder } from '../blog/catalog/listing.ts';
import { readIfThere, statIfThere } from '../blog/disk.ts';
import { existsAsSpelled } from '../blog/spelling.ts';
import type { Bodies } from '../build/convert/bodies.ts';
import { authorsFiles, type BuildPlan, renderOutput } from '../build/plan.ts';
import { type Body, ROOT } from '../markup/body.ts';
import { linksAndIds } from '../markup/links.ts';
import { decodeAddress, encodeAddress, leadsOut } from '../post/address.ts';
import { addressOf, isDraft } from '../post/post.ts';

export interface DeadLink {
  kind: 'link' | 'anchor' | 'image' | 'draft';
  cause: string;
  fix: string;
  /** What to look for in the source to find the line. */
  clues: string[];
  /** It works, but may not be meant. */
  isHint?: boolean;
}

interface LinkOptions extends Pick<Body, 'diagrams'> {
  /** The HTML is a document that no conversion has marked the links of. */
  asWritten?: boolean;
}

/** Gives the function that finds the dead internal links in some HTML of the page at `from`. */
export function linkChecker(blog: Blog, catalog: Catalog, plan: () => BuildPlan, bodies: Bodies) {
  const { root, settings } = blog;
  const inDocroot = once(() => new Set(authorsFiles(blog).map(({ address }) => address)));
  const byAddress = once(() => new Map(catalog.posts.map((post) => [addressOf(post), post])));
  const unlisted = once(() => new Set(plan().site.unlisted.map(addressOf)));
  const ids = new Map<string, Set<string> | undefined>();

  const exists = (address: string) => plan().outputs.has(address) || inDocroot().has(address);

  /** Undefined where the anchors cannot be known: in a file that is no page, or a page that cannot be made. */
  async function idsAt(address: string): Promise<Set<string> | undefined> {
    if (!address.endsWith('.html')) return undefined;
    const output = plan().outputs.get(address) ?? { copyOf: `${DOCROOT}/${address}` };
    if ('copyOf' in output) return new Set(linksAndIds(readIfThere(pathIn(root, output.copyOf))?.toString() ?? '').ids);
    if (!('render' in output) || output.sameAs) return undefined;
    const html = await renderOutput(output, (post) => bodies.of(post)).catch(() => undefined);
    return html === undefined || html.includes('http-equiv="refresh"') ? undefined : new Set(linksAndIds(html).ids);
  }

  /** The file that a dead link on the page at `from` means, if it is there but was passed over. */
  function keptFile(address: string, from: string): string | undefined {
    const post = byAddress().get(from);
    const isOwn = post && post.place !== 'pages' && address.startsWith(`${post.slug}/`);
    const file = isOwn ? ownFolder(post.file) + address.slice(post.slug.length) : `${PAGES}/${address}`;
    return !leadsOut(address) && statIfThere(join(root, file))?.isFile() && existsAsSpelled(root, file)
      ? file
      : undefined;
  }

  function missing(address: string, from: string, kind: 'link' | 'image', clues: string[]): DeadLink {
    const post = byAddress().get(address);
    if (post) {
      const state = isDraft(post) ? 'a draft' : 'not in the site yet';
      return {
        kind: 'draft',
        cause: `the link to ${address} leads to ${post.file}, which is ${state}`,
        fix: 'Publish that first',
        clues,
      };
    }
    const kept = keptFile(address, from);
    if (kept) {
      const fix = 'Hidden files, backups and some symbolic links stay out. Use a plain copy under another name';
      return { kind, cause: `${kept} does not go into the site, so the ${kind} is dead`, fix, clues };
    }
    return kind === 'image'
      ? {
          kind,
          cause: `the image ${address} is missing`,
          fix: "Put it in the post's own folder, or correct the name",
          clues,
        }
      : { kind, cause: `the link to ${address} is dead`, fix: 'Correct the address', clues };
  }

  /** Marks a link as a conversion would have, if a browser on the page at `from` would stay in the site by it. */
  function marked(url: string, from: string): string {
    const site = new URL(settings.url || 'http://localhost/').href;
    const target = URL.parse(url, site + encodeAddress(from))?.href;
    return target?.startsWith(site) && !url.startsWith('#') ? ROOT + target.slice(site.length) : url;
  }

  return async (html: string, from: string, { asWritten = false, diagrams }: LinkOptions = {}): Promise<DeadLink[]> => {
    const dead: DeadLink[] = [];
    const found = linksAndIds(html);
    for (const { url: written, kind } of found.links) {
      const url = asWritten ? marked(written, from) : written;
      const start = [ROOT, settings.url].find((prefix) => prefix && url.startsWith(prefix));
      if (!start && !url.startsWith('#')) continue;
      const [, path = '', fragment = ''] = /^([^?#]*)[^#]*#?(.*)$/s.exec(url.slice(start?.length)) ?? [];
      const [wanted, anchor] = [start ? posix.normalize(decodeAddress(path)) : from, decodeAddress(fragment)];
      // What is above the site's root is another site's.
      if (wanted.startsWith('../') && /\/\/[^/]+\/./.test(settings.url)) continue;
      if (!start && (/^(?:top)?$/i.test(anchor) || found.ids.includes(anchor))) continue;

      if (diagrams && Object.hasOwn(diagrams, wanted)) continue;

      const name = posix.basename(wanted.replace(/\/index\.html$/, ''));
      const address = wanted.startsWith('../') ? undefined : [wanted, posix.join(wanted, 'index.html')].find(exists);
      if (address && address !== from && unlisted().has(address)) {
        const cause = `the link to ${address} gives away the address of an unlisted post`;
        dead.push({ kind: 'link', cause, fix: 'Remove it, unless you mean that', clues: [wanted, name], isHint: true });
      }
      if (!address) {
        dead.push(missing(wanted, from, kind, [wanted, path, name, name.replace(/\.html$/, '')]));
      } else if (!/^(?:top|:~:.*)?$/i.test(anchor)) {
        if (!ids.has(address)) ids.set(address, await idsAt(address));
        if (ids.get(address)?.has(anchor) !== false) continue;
        const cause = `${start ? address : 'this page'} has no anchor #${anchor}`;
        dead.push({ kind: 'anchor', cause, fix: 'Correct the link', clues: [`#${anchor}`, `<<${anchor}`, anchor] });
      }
    }
    return dead;
  };
}
