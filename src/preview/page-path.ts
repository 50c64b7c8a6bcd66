import { slugIn } from '../blog/catalog/listing.ts';
import { encodeAddress } from '../post/address.ts';

/** Where the preview serves a source's page. */
export const pagePathOf = (file: string) => `/${encodeAddress(`${slugIn(file)}.html`)}`;
