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
import type { OldSite } from '../read/site.ts';
import { shareAttributes } from './attributes.ts';
import { detailsOf, languageOf, publicUrlOf } from './details.ts';
import { type MenuTargets, translateMenu } from './menu.ts';
import { SettingsFile, settingLine } from './settings-file.ts';

/** These say whose site it is and where, so they stay back as long as all its posts do. */
const IDENTITY = ['title', 'url', 'author', 'description'] as const;
/** These would change what the blog's own posts show or their feed ids, or else the way that its author writes. */
const TOUCHES_POSTS = ['url', 'author', 'language', 'timezone', 'format', 'excerpt', 'feed'] as const;

type Key = (typeof IDENTITY | typeof TOUCHES_POSTS)[number];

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
  readonly #hasDatedPosts: boolean;

  constructor(blog: Blog, catalog: Catalog, site: OldSite) {
    this.#blog = blog;
    this.#site = site;
    this.#file = new SettingsFile(blog.root);
    this.#hasDatedPosts = catalog.posts.some(({ published }) => published);
  }

  /** The blog's, once the import is done. */
  get timezone(): string {
    const isOpen = !this.#hasDatedPosts && !this.#isOwn('timezone');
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

  /** Takes the rest, given the import's other `steps`, and gives the step that writes the settings, if one is needed. */
  finish(posts: ImportedPost[], linkIndex: LinkIndex, steps: Step[]): Step[] {
    // What an earlier import brought and the author has removed since must not come back.
    if (posts.some(({ isAlreadyImported }) => isAlreadyImported)) return this.#file.steps();
    const site = this.#site;
    const { menu = [], title, author, description } = detailsOf(site, posts);
    const goesOut = posts.some(({ place }) => place !== 'drafts');
    this.#takeValues(goesOut, {
      title,
      url: publicUrlOf(site),
      author,
      description,
      language: languageOf(site),
      timezone: site.timezone,
      format: commonestFormat(posts),
      excerpt: 'auto',
      feed: site.conventions.hasFullFeed(site.config) ? 'full' : undefined,
    });
    if (goesOut && !('menu' in this.#file.chosen)) {
      const written = new Set(steps.map(({ file }) => file));
      this.#takeMenu(menu, { site, posts, linkIndex, written, hasSearchPage: this.#blog.settings.search === 'site' });
    }
    return this.#file.steps();
  }

  /** `np init` writes the default title as if it had been chosen, and a NoPress blog has its own in another file. */
  #isOwn(key: Key): boolean {
    return this.#blog.settings[key] !== defaults()[key] || (key !== 'title' && key in this.#file.chosen);
  }

  #takeValues(goesOut: boolean, offered: Record<Key, string | undefined>): void {
    const held: string[] = [];
    for (const [key, value] of Object.entries(offered) as [Key, string | undefined][]) {
      if (!value || this.#isOwn(key) || value === this.#blog.settings[key]) continue;
      const isHeld = (this.#hasDatedPosts && isAmong(TOUCHES_POSTS, key)) || (!goesOut && isAmong(IDENTITY, key));
      if (isHeld) {
        if (isAmong(IDENTITY, key) || key === 'language') held.push(settingLine(key, value));
      } else if (!this.#file.set(key, value)) this.#note(`${settingLine(key, value)} does not fit ${SETTINGS_FILE}`);
    }
    if (held.length === 0) return;
    const reason = goesOut ? "they would change the blog's own posts" : 'only drafts were imported';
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

  #note(cause: string, fix?: string): void {
    this.#site.notes.push({ file: this.#site.configFile ?? '.', cause, fix });
  }
}
