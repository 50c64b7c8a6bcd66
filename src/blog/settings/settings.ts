import { join } from 'node:path';
import { plainText } from '../../base/encoding.ts';
import { DEFAULT_MATH_PATTERN } from '../../markup/body.ts';
import type { ResizeSettings } from '../../pictures/resize.ts';
import { SETTINGS_FILE, type SiteSettings } from '../../site/settings.ts';
import { pathExists, readIfThere } from '../disk.ts';
import { checkedSettings, DEFAULT_IMAGES } from './validation.ts';

export { SETTINGS_FILE };
export const NOPRESS_FEED_HEADER = 'misc/atom-header.xml';

export const hasNoPressTemplates = (root: string) => pathExists(join(root, 'misc/header_1.html'));

export interface Settings extends SiteSettings {
  /** Of new posts: a built-in format's name, or a converter's extension. */
  format: string;
  editor: string;
  browser: string;
  port: number;
  deploy: string;
  deploy_command: string;
  /** Which files of a post's folder go into the site. */
  attachments: 'used' | 'all';
  html_filter: string;
  /** Seconds that a converter or the filter may take for one file. */
  command_timeout: number;
  converters: Record<string, string>;
  images: ResizeSettings & { keep_location: boolean };
  /** Whether a post with no picture gets one to share, made from its title. */
  cards: boolean;
}

/** Those that can make a difference to the site. */
export function shapingSettings(settings: Settings) {
  const { format, editor, browser, port, deploy, deploy_command, command_timeout, ...shaping } = settings;
  return shaping;
}

export function defaults(): Settings {
  return {
    title: 'My blog',
    url: '',
    author: '',
    email: '',
    description: '',
    keywords: '',
    language: 'en',
    timezone: 'UTC',
    recent: 10,
    order: 'modified',
    history: 'auto',
    excerpt: 'manual',
    feed: 'excerpt',
    id_url: '',
    search: 'duckduckgo',
    words: {},
    menu: [],
    redirects_file: false,
    format: 'adoc',
    editor: '',
    browser: '',
    port: 4321,
    deploy: '',
    deploy_command: '',
    attachments: 'all',
    html_filter: '',
    command_timeout: 20,
    math: { pattern: DEFAULT_MATH_PATTERN, macros: {} },
    asciidoc: {},
    markdown: { smart: false },
    converters: {},
    fences: {},
    images: DEFAULT_IMAGES,
    cards: false,
  };
}

/** The defaults, under what a NoPress feed header says, under `site.toml`. */
export async function readSettings(root: string): Promise<Settings> {
  const settings = defaults();
  const feedHeader = readIfThere(join(root, NOPRESS_FEED_HEADER));
  if (feedHeader) {
    const { nopressSettings } = await import('./nopress.ts');
    Object.assign(settings, nopressSettings(plainText(feedHeader, NOPRESS_FEED_HEADER)));
  }
  const toml = readIfThere(join(root, SETTINGS_FILE));
  if (toml) Object.assign(settings, checkedSettings(plainText(toml, SETTINGS_FILE), SETTINGS_FILE));
  // NoPress numbers the lines of every listing.
  if (hasNoPressTemplates(root)) settings.asciidoc = { 'source-linenums-option': true, ...settings.asciidoc };
  return settings;
}
