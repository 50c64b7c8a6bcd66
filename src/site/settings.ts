import type { MarkupSettings } from '../markup/body.ts';
import type { Order } from '../post/post.ts';

export const SETTINGS_FILE = 'misc/site.toml';

export interface MenuEntry {
  /** Without one, it has the title of the page that it leads to. */
  title?: string;
  url: string;
  rel?: string;
}

/** The settings that show in the site. */
export interface SiteSettings extends MarkupSettings {
  title: string;
  /** Ends with a slash; empty if the site has no address yet. */
  url: string;
  author: string;
  email: string;
  description: string;
  keywords: string;
  language: string;
  timezone: string;
  recent: number;
  order: Order;
  history: 'auto' | 'full' | 'years';
  /** `auto` also cuts a long post that has no read-more line, on the home page. */
  excerpt: 'auto' | 'manual';
  /** Whether a read-more line cuts a feed's entry. */
  feed: 'excerpt' | 'full';
  /** What the feeds' ids start with, if not `url`. */
  id_url: string;
  search: 'duckduckgo' | 'site';
  menu: MenuEntry[];
  /** Whether the site has a `_redirects` file, and for which host if not for both. */
  redirects_file: boolean | 'netlify' | 'cloudflare';
  /** The id that NoPress gave the feed. Only a blog that began with NoPress has one. */
  nopressFeedId?: string;
}
