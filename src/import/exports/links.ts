// Points an export's links at the files of the folder that is made of it.
import { encodeAddress } from '../../post/address.ts';
import { addressKey } from '../addresses/address.ts';
import type { ExportedItem, ExportedSite } from './format.ts';
import type { FoundFile, Media } from './media/index.ts';
import { addressOfPath } from './urls.ts';

/** Puts a file into a post's own folder, and gives its name there. */
export type KeepFile = (file: FoundFile) => string | undefined;

const fragmentOf = (url: string) => /#.*/s.exec(url)?.[0] ?? '';

export class Links {
  readonly #site: ExportedSite;
  readonly #media: Media;
  readonly #served: Set<string>;
  readonly #base: string;
  readonly #byId: Map<string, string>;
  /** What each of the old site's pages showed. */
  readonly #pages: Map<string, { item: string } | { url: string }>;

  /** Only the items that are `shown` are linked to, as a link would give away another's title. */
  constructor(site: ExportedSite, shown: (ExportedItem & { file: string })[], media: Media, served: Set<string>) {
    this.#site = site;
    this.#media = media;
    this.#served = served;
    this.#base = URL.parse(site.url ?? '')?.pathname.replace(/\/$/, '') ?? '';
    this.#byId = new Map(shown.map(({ id, file }) => [id, file]));
    this.#pages = new Map();
    for (const { page, url } of site.uploads) if (page) this.#pages.set(addressKey(page), { url });
    // One post's earlier address may be another's own.
    for (const { id, addresses } of shown) for (const old of addresses) this.#pages.set(addressKey(old), { item: id });
    for (const {
      id,
      addresses: [own],
    } of shown)
      if (own) this.#pages.set(addressKey(own), { item: id });
    this.#pages.delete('');
  }

  fileOfItem(id: string): string | undefined {
    return this.#byId.get(id);
  }

  /** The public file that answers for an address. */
  servedFor(address: string): string | undefined {
    const file = this.#media.found.get(address)?.address.slice(1);
    return file && this.#served.has(file) ? file : undefined;
  }

  /** As a link on the old site would give an address. */
  pathTo(address: string): string {
    return this.#base + encodeAddress(address);
  }

  #toFile(url: string, keep?: KeepFile): string | undefined {
    const address = this.#media.addressOf(url) ?? '';
    const found = this.#media.found.get(address);
    if (found && this.servedFor(address)) return this.pathTo(found.address) + fragmentOf(url);
    const name = found && keep?.(found);
    return name && encodeAddress(name) + fragmentOf(url);
  }

  /** The URL that takes the place of one, or undefined if it stays as it is. */
  replacing(url: string, keep?: KeepFile): string | undefined {
    const path = this.#site.pathOf(url);
    if (path === undefined) return undefined;
    if (this.#media.addressOf(url)) return this.#toFile(url, keep);
    const meant = this.#site.resolve?.(path) ?? this.#pages.get(addressKey(addressOfPath(path)));
    if (meant && 'url' in meant) return this.#toFile(meant.url, keep) ?? meant.url;
    const file = meant && this.fileOfItem(meant.item);
    return file && `/${encodeAddress(file)}${fragmentOf(path)}`;
  }
}
