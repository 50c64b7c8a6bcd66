import type { MarkupSettings } from '../markup/body.ts';
import type { Order } from '../post/post.ts';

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
  /** The id that NoPress gave the feed. Only a blog that began with NoPress has one. */
  nopressFeedId?: string;
}
