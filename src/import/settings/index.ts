// Decides which of the old site's settings the blog takes on.
import { groupBy } from '../../base/group-by.ts';
import type { Blog } from '../../blog/blog.ts';
import type { Catalog } from '../../blog/catalog/catalog.ts';
import type { Step } from '../../blog/changes/steps.ts';
import { defaults, SETTINGS_FILE } from '../../blog/settings/settings.ts';
import type { ImportedPost } from '../destinations.ts';
import type { OldMenuEntry } from '../generator.ts';
import type { LinkIndex } from '../link-index.ts';
import type { Attributes } from '../read/asciidoc-header.ts';
import type { Entry } from '../read/classify.ts';
import type { OldSite } from '../read/site.ts';
import { shareAttributes } from './attributes.ts';
import { detailsOf, publicUrlOf } from './details.ts';
import { type MenuTargets, translateMenu } from './menu.ts';
import { SettingsFile, settingLine } from './settings-file.ts';

/** These say whose site it is and where, so they stay back as long as all its posts do. */
const IDENTITY = ['title', 'url', 'author', 'description'] as const;
/** These hold for the blog's own posts too, so they go with the greater number of posts. */
const SHARED = ['url', 'author', 'language', 'format'] as const;
/** These would change the dates that the blog's own posts show, or cut their text otherwise. */
const ONLY_WITHOUT_POSTS = ['timezone', 'excerpt', 'feed'] as const;

type Key = (typeof IDENTITY | typeof SHARED | typeof ONLY_WITHOUT_POSTS)[number];

/** What the rest of the import has found, and will write. */
interface Findings {
  posts: ImportedPost[];
  /** The sources of the old site's lists. */
  indexes: Entry[];
  linkIndex: LinkIndex;
  steps: Step[];
  /** The old site's built home page. */
  home?: string;
}

const isAmong = (keys: readonly Key[], key: Key) => keys.includes(key);

/** Posts in HTML are mostly those that an earlier move left so, and tell nothing of how their author writes. */
function commonestFormat(posts: ImportedPost[]): string | undefined {
  const byFormat = groupBy(posts, ({ isPage, format }) => (isPage ? [] : [format]));
  if (byFormat.size > 1) byFormat.delete('html');
  return [...byFormat].sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
}

/** What an import adds to the blog's settings. Its notes go to the old site's. */
export class ImportedSettings {
  readonly #blog: Blog;
  readonly #site: OldSite;
  readonly #file: SettingsFile;
  readonly #datedPosts: number;

  constructor(blog: Blog, catalog: Catalog, site: OldSite) {
    this.#blog = blog;
    this.#site = site;
    this.#file = new SettingsFile(blog.root);
    this.#datedPosts = catalog.posts.filter(({ published }) => published).length;
  }

  /** The blog's, once the import is done. */
  get timezone(): string {
    const isOpen = this.#datedPosts === 0 && !this.#isOwn('timezone');
    return (isOpen && this.#site.timezone) || this.#blog.settings.timezone;
  }

  /** The keys that the settings have gained. */
  get added(): string[] {
    return this.#file.added;
  }

  /** Takes the AsciiDoc attributes that the settings can hold, and gives those that each post needs as its own lines. */
  takeAttributes(fresh: ImportedPost[]): Attributes {
    const isNeeded = fresh.some(({ format }) => format === 'adoc');
    return isNeeded ? shareAttributes(this.#site, this.#blog.settings, this.#file) : new Map();
  }

  /** Takes the rest, and gives the step that writes the settings, if one is needed. */
  finish({ posts, indexes, linkIndex, steps, home }: Findings): Step[] {
    const site = this.#site;
    const { menu = [], title, author, description, language } = detailsOf(site, [...posts, ...indexes], home);
    const url = publicUrlOf(site);
    const goesOut = posts.some(({ place }) => place !== 'drafts');
    const dated = posts.filter(({ isPage, published }) => !isPage && published);
    const ownPosts = this.#datedPosts - dated.filter(({ isAlreadyImported }) => isAlreadyImported).length;
    this.#takeValues(goesOut, ownPosts > dated.length, {
      title,
      url,
      author,
      description,
      language,
      timezone: site.timezone,
      format: commonestFormat(posts),
      excerpt: 'auto',
      feed: site.conventions.hasFullFeed(site.config) ? 'full' : undefined,
    });
    if (goesOut && !title) this.#noteMissing('title', 'name');
    if (goesOut && !url) this.#noteMissing('url', 'address');
    if (goesOut && !('menu' in this.#file.chosen)) {
      const earlier = posts.filter(({ isAlreadyImported }) => isAlreadyImported).map(({ to }) => to);
      const written = new Set([...earlier, ...steps.map(({ file }) => file)]);
      const hasSearchPage = this.#blog.settings.search === 'site';
      this.#takeMenu(menu, { site, posts, linkIndex, written, hasSearchPage, title });
    }
    return this.#file.steps();
  }

  /** `np init` writes the default title as if it had been chosen, and a NoPress blog has its own in another file. */
  #isOwn(key: Key): boolean {
    return this.#blog.settings[key] !== defaults()[key] || (key !== 'title' && key in this.#file.chosen);
  }

  #takeValues(goesOut: boolean, isMostlyOwn: boolean, offered: Record<Key, string | undefined>): void {
    const held: string[] = [];
    for (const [key, value] of Object.entries(offered) as [Key, string | undefined][]) {
      if (!value || this.#isOwn(key) || value === this.#blog.settings[key]) continue;
      if (this.#datedPosts > 0 && isAmong(ONLY_WITHOUT_POSTS, key)) continue;
      const isHeld = (isMostlyOwn && isAmong(SHARED, key)) || (!goesOut && isAmong(IDENTITY, key));
      if (isHeld) held.push(settingLine(key, value));
      else if (!this.#file.set(key, value)) this.#note(`${settingLine(key, value)} does not fit ${SETTINGS_FILE}`);
    }
    if (held.length === 0) return;
    const reason = goesOut ? 'the blog has more posts of its own' : 'only drafts were imported';
    this.#note(
      `some settings are not taken, as ${reason}`,
      `To have them, add to ${SETTINGS_FILE}: ${held.join(', ')}`,
    );
  }

  #takeMenu(old: OldMenuEntry[], targets: MenuTargets): void {
    const { menu, leftOut } = translateMenu(old, targets);
    for (const cause of leftOut) this.#note(cause);
    if (menu.length > 0 && !this.#file.addMenu(menu)) this.#note(`the menu does not fit ${SETTINGS_FILE}`);
  }

  #noteMissing(key: Key, what: string): void {
    if (!this.#isOwn(key)) this.#note(`np did not find the old site's ${what}`, `Set ${key} in ${SETTINGS_FILE}`);
  }

  #note(cause: string, fix?: string): void {
    this.#site.notes.push({ file: this.#site.configFile ?? '.', cause, fix });
  }
}
