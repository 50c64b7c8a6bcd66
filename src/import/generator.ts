// The interface of a file in `generators/`. What a generator leaves out is done in the way that most have in common.
import type { Problem } from '../base/problem.ts';
import type { Format } from '../post/formats.ts';
import type { MenuEntry } from '../site/settings.ts';
import type { OldList } from './addresses/lists.ts';
import type { ImportContext } from './context.ts';
import type { Conventions, Tokens } from './conventions.ts';
import type { Entry } from './read/classify.ts';
import type { Data, Parsed } from './read/data.ts';
import type { Document } from './read/document.ts';
import type { OldSite } from './read/site.ts';

export interface SiteGenerator {
  /** As the import's report gives it. A folder of unknown origin has none. */
  name: string | undefined;
  recognise: RecognitionRules;
  settings?: SettingsRules;
  content?: ContentRules;
  addresses: AddressRules;
  body?: BodyRules;
  /** Its keys, tags and markers that count only in its own sites, where they come before all others. */
  conventions?: Conventions;
  /** Those that count in any site: posts keep an earlier generator's ways, and a folder may be of unknown origin. */
  everywhere?: Conventions;
}

interface RecognitionRules {
  /** Where its settings may be, from the site's root. */
  configFiles?: string[];
  /** Tells its settings from another generator's file of the same name. `paths` are the site's files. */
  ownsConfig?(text: string, paths: string[]): boolean;
  /** Matches a file that shows whose the site is, where np reads no settings. */
  marker?: RegExp;
  /** A folder at its root. It counts where no generator's settings are found, and stands for its own. */
  rootFolder?: string;
  /** Gives it away in a post, where there are no settings. */
  inPost?: RegExp;
  /** Matches the path of a document in its usual place. Generators with the same folders share one pattern. */
  layout?: RegExp;
  /** Its claim to documents so laid out. A certain one beats another's signs in the posts, and a likely one does not. */
  claim?(paths: string[]): 'certain' | 'likely' | undefined;
}

export interface OldMenuEntry extends MenuEntry {
  /** The document that it leads to, by its file or by its path in the content folder. */
  source?: string;
}

/** What a site says of itself. An address in the menu is the old one. */
export interface SiteDetails {
  title?: string;
  author?: string;
  description?: string;
  menu?: OldMenuEntry[];
}

interface SettingsRules {
  /** Reads settings that are more than one file of YAML, TOML, JSON or properties. It runs none of them. */
  read?(root: string, configFile: string): Parsed;
  /** Where the common keys of the settings do not give them. `entries` include the sources of lists. */
  details?(site: OldSite, entries: Entry[]): SiteDetails;
  /** The HTML of its home page, as far as the templates spell it out. */
  homePage?(site: OldSite): string;
  /** The usual folder of its documents, if that is not the root. */
  contentFolder?: string;
  /** Further folders that it copies to the site's root. */
  staticFolders?: string[];
  /** The files that it may serve as `CNAME`, besides those of that name in a static folder. */
  domainFiles?(config: Data, contentFolder: string): string[];
  /** Where else a file of the site's root may come from, such as a theme. Only covers are looked for there. */
  themeFolders?(config: Data): string[];
  /** Where an AsciiDoc image is looked for if the settings do not say. */
  imageFolder?: string;
  /** The AsciiDoc attributes that it sets unasked. */
  attributes?: [name: string, value: string][];
  /** The languages that the name of a file may end in, as in `tea.fr.md`. */
  languages?(config: Data): string[];
}

/**
 * Turns a source into a text that np reads, with YAML front matter or with its `header` apart. It throws a `Refusal` to
 * have the file skipped.
 */
export type SourceReader = (
  site: OldSite,
  file: string,
  text: string,
) => { text: string; format: Format; notes?: Problem[]; header?: Parsed & { bodyAt: number } };

interface ContentRules {
  /** By a file's extension. */
  readers?: Record<string, SourceReader>;
  /** Why a file is no document of the site, where the common rules would take it for one. */
  skips?(site: OldSite, file: string): string | undefined;
  /** Front matter that a document has from other files. Its own comes first. */
  inherited?(site: OldSite, document: Document): Data;
  /** Overrules the common guess. A `list` is skipped, as np makes its own. */
  kindOf?(site: OldSite, document: Document): 'post' | 'page' | 'draft' | 'list' | undefined;
  /** A folder that has all of its posts. Without one, it does not tell posts from pages. */
  postsFolder?: RegExp;
  /** A document anywhere may be a post, even with no front matter. */
  isUnstructured?: boolean;
  /** A Markdown file is a page even with no front matter. */
  needsNoFrontMatter?: boolean;
  /** It made no site. No folder is a theme's, and a file comes along only if a document uses it. */
  isPrivate?: boolean;
  /** A folder whose name starts with `_` is like any other: neither private nor a collection. */
  publishesUnderscoreFolders?: boolean;
  /** `tags: a b` is two tags. */
  splitsTagsAtSpaces?: boolean;
  /** A date in a file's name comes before that in its front matter. */
  datesByName?(site: OldSite): boolean;
  /** With no other date, the last change is the post's date. */
  datesByLastChange?: boolean;
  /** The documents that only serve another, and have no page. */
  partsAmong?(documents: Document[]): Document[];
  /** Besides those in the front matter. */
  categories?(document: Document): string[];
  /** Front matter about the cover that its settings or the post's files imply. The post's own comes first. */
  coverDefaults?(site: OldSite, document: Document): Data;
  /** The setting that kept a file of any kind out of the site. */
  excludedBy?(site: OldSite, file: string): string | undefined;
  /** What kept a post from readers, worded to follow "its". */
  withheldBy?(site: OldSite, document: Document): string | undefined;
}

interface AddressRules {
  /** The usual address of a post, as a pattern of `:tokens`. With neither this nor `of`, only front matter gives one. */
  permalink?: string;
  /** Takes the place of all patterns. Where it cannot read the site's rule, it gives none and leaves a note. */
  of?(site: OldSite, entry: Entry): string[];
  /** Its feeds, tag pages, archives and other lists. `entries` are what readers could see, `indexes` the sources of lists. */
  lists?(site: OldSite, entries: Entry[], indexes: Entry[]): OldList[];
  /** Its patterns only say where a page may have been, so they help to follow links and make no redirect. */
  areGuesses?: boolean;
  /** Whether the files in a post's own folder were served below the post's address. */
  servesBundle?(site: OldSite, entry: Entry): boolean;
  /** Where it served a file that it only copied, if it did. The default is the path below one of `site.statics`. */
  ofFile?(site: OldSite, file: string): string | undefined;
  /** The folders, from the site's root, that may hold its built output. */
  outputFolders?(site: OldSite): string[];
  /** A post's whole id in its feed, if that is not its address. */
  feedId?(site: OldSite, entry: Entry): string | undefined;
  /** The setting that takes its place. */
  permalinkKey?: string;
  /** Without one, a page is at its file's path, which ends in a slash if posts' addresses do. */
  pagePermalink?: string;
  /** Patterns that have a name, by which the settings or a post may ask for them. */
  styles?: Map<string, string>;
  /** The pattern that the settings give to this entry rather than the usual one. */
  permalinkFor?(site: OldSite, entry: Entry): string | undefined;
  /** Its own tokens, and its own meanings for the common ones. `name` is the entry's, with no date. */
  tokens?(site: OldSite, entry: Entry, name: string, pattern: string): Tokens;
  /** A time besides the written one from which it may have made the address. */
  otherTime?(site: OldSite, entry: Entry): string | undefined;
  /** The addresses that it makes of a filled pattern, the likeliest first. */
  fromPattern?(address: string, site: OldSite, entry: Entry): string[];
  /** The keys of front matter that give a post's address, if not all of `permalink`, `url` and `path`. */
  frontMatterKeys?: string[];
  /** The addresses that it makes of such a key's value. */
  fromFrontMatter?(address: string): string | string[];
  /** The addresses that an alias may have meant, given the post's own. */
  fromAlias?(alias: string, own: string | undefined): string[];
  /** A post's address as its feed spells it in the id. */
  inFeed?(address: string): string;
}

interface BodyRules {
  /** It runs a template engine over a post, so that any `{{ name }}` is an instruction. */
  runsTemplates?: boolean;
  /** Its tags work in AsciiDoc and Org too. */
  hasTagsInEveryFormat?: boolean;
  /** It sees `{% raw %}` even in a code sample. */
  readsRawInCode?: boolean;
  /** Its Markdown engine is older than CommonMark, and takes `#Heading` and text right below HTML. */
  hasLenientMarkdown?: boolean;
  /** Whether the site showed each line end of a Markdown paragraph as a break. */
  breaksLines?(site: OldSite): boolean;
  /** Translates syntax of its own, in any format, after template tags and before math and links. */
  translate?(text: string, context: ImportContext): string;
  /** What a Markdown formula between `$$` becomes, if the site's engine has rules of its own. */
  doubleDollars?(match: RegExpExecArray, tex: string, site: OldSite): string | undefined;
  /** Translates its own kinds of formula in Markdown, after the common ones. */
  translateMath?(text: string, site: OldSite): string;
  /** A file that is not at its written path may be in the post's own folder, under its name alone. */
  findsFilesByName?: boolean;
  /** Further files, from the site's root, that a path may mean. */
  filesAt?(path: string, site: OldSite): string[];
  /** The URL of a file that is not on the disk, if the site kept such files on another host. */
  remoteUrl?(path: string, context: ImportContext): string | undefined;
  /** The anchor that its layout has above every post. */
  topAnchor?: string;
}
