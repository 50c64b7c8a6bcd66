import type { Directory } from '../directory.ts';
import type { Luggage } from '../luggage.ts';
import type { Arrival } from '../naming.ts';
import type { OldSite } from '../old/site.ts';

/** One post on its way from the old site into the blog. */
export interface Journey {
  site: OldSite;
  directory: Directory;
  luggage: Luggage;
  post: Arrival;
}
