import type { Options } from 'yargs';

export type CommandName =
  | 'init'
  | 'i'
  | 'n'
  | 'e'
  | 'E'
  | 'p'
  | 'd'
  | 'D'
  | 'u'
  | 't'
  | 'a'
  | 'l'
  | 'f'
  | 'status'
  | 'r'
  | 's'
  | 'log'
  | 'diff'
  | 'restore'
  | 'undo'
  | 'check'
  | 'import'
  | 'deploy'
  | 'completion';

export interface Command {
  /** The letter, if it has one, then the long names. */
  names: [CommandName, ...string[]];
  /** What the words after it are. A command without this takes none. */
  words?: string;
  does: string;
  options?: Record<string, Options>;
}

/** With `nargs: 0` a flag does not swallow a following "true" or "false", which may be a word of the title. */
const flag = (describe: string): Options => ({ describe, type: 'boolean', nargs: 0 });
const value = (describe: string): Options => ({ describe, type: 'string', requiresArg: true });

const yes = flag('Do not ask first');
const json = flag('Print JSON');
const deleted = flag('Look only among deleted posts');
const serving = { port: value('The first port to try'), 'no-open': flag('Do not open the browser') };
const session = {
  publish: flag('Publish without asking'),
  draft: flag('Save as a draft without asking'),
  minor: flag('Keep the modified date'),
  body: value('Take the text from this file (- for standard input), with no editor'),
  ...serving,
};

export const GLOBAL_OPTIONS: Record<string, Options> = {
  dir: value('The blog (default: $NP_DIR, else the nearest one at or above this folder)'),
  debug: flag('Show the stack of an error'),
  help: { ...flag('Show help'), alias: 'h' },
  version: flag('Show the version'),
};

export const COMMANDS: Command[] = [
  {
    names: ['init'],
    words: '[DIR]',
    does: 'Make a blog',
    options: {
      title: value("The blog's name"),
      url: value("The site's address"),
      format: value('The format of new posts: adoc (default), md, org or html'),
      theme: flag('Copy the theme into misc/ to edit'),
    },
  },
  {
    names: ['i', 'interactive'],
    does: 'Manage the whole blog on one screen',
    options: serving,
  },
  {
    names: ['n', 'new'],
    words: 'TITLE',
    does: 'Write a new post, with a live preview',
    options: {
      tags: value('Tags, with commas between'),
      format: value('adoc, md, org or html (default: the format setting)'),
      page: flag('Start a page, such as About'),
      ...session,
    },
  },
  {
    names: ['e', 'edit'],
    words: '[WORDS]',
    does: 'Edit a draft',
    options: session,
  },
  {
    names: ['E', 'edit-published'],
    words: '[WORDS]',
    does: 'Edit a published post or a page',
    options: session,
  },
  {
    names: ['p', 'publish'],
    words: '[WORDS]',
    does: 'Publish a draft without editing it',
    options: { at: value('The date to give it; a future post waits for a rebuild after that time'), yes },
  },
  {
    names: ['d', 'delete'],
    words: '[TITLE]',
    does: 'Delete a draft',
    options: { yes },
  },
  {
    names: ['D', 'delete-published'],
    words: '[TITLE]',
    does: 'Delete a published post',
    options: { yes },
  },
  {
    names: ['u', 'unpublish'],
    words: '[TITLE]',
    does: 'Move a published post back to the drafts',
    options: { yes },
  },
  {
    names: ['t', 'tag'],
    words: '[TAG]',
    does: "Rename a tag, merge it into another, or set a post's tags",
    options: {
      to: value("The new name, or the post's tags with commas between"),
      post: value('The post whose tags to set'),
      yes: flag('Merge without asking'),
    },
  },
  {
    names: ['a', 'attach'],
    words: 'FILE…',
    does: "Copy files into a post's folder, and print the lines to paste",
    options: { to: value('The post (default: the one being edited)') },
  },
  {
    names: ['l', 'list'],
    words: 'd|p|t',
    does: 'List drafts, published posts or tags',
    options: { json, tag: value('Only posts with this tag') },
  },
  {
    names: ['f', 'find'],
    words: 'WORDS',
    does: 'Find posts by their text',
    options: { json },
  },
  {
    names: ['status'],
    does: 'Show what is left to do: drafts, waiting posts, problems, changes to deploy',
    options: { json },
  },
  {
    names: ['r', 'rebuild'],
    does: 'Bring the docroot up to date',
    options: {
      full: flag('Convert and compare everything, whatever the cache says'),
      'base-url': value('Build for this address'),
      out: value('Build into this folder, and leave the docroot alone'),
      'new-ids': flag("Accept that the feeds' ids have changed, which ends the warning"),
      timings: flag('Print how long each phase took'),
    },
  },
  {
    names: ['s', 'serve'],
    does: 'Serve the whole site, with live reload',
    options: { drafts: flag('Show drafts and waiting posts too'), ...serving },
  },
  {
    names: ['log'],
    words: '[WORDS]',
    does: 'List the saved versions of a post',
    options: { json, show: value('Print the version with this number'), deleted },
  },
  {
    names: ['diff'],
    words: '[WORDS]',
    does: 'Show the words that have changed since a version',
    options: { to: value('The version to compare to (default: the one before the latest)'), deleted },
  },
  {
    names: ['restore'],
    words: '[WORDS]',
    does: 'Bring back a version of a post',
    options: { to: value('The version'), minor: session.minor, deleted, yes },
  },
  {
    names: ['undo'],
    does: 'Take back the last change',
    options: { list: flag('List the changes that can be taken back'), yes },
  },
  {
    names: ['check'],
    does: 'Find dead links, missing images, bad headers and bad math',
    options: { json, external: flag('Try the links to other sites too') },
  },
  {
    names: ['import'],
    words: 'DIR|FILE',
    does: "Bring in another generator's blog, or an export",
    options: {
      'dry-run': flag('Tell what would happen, and write nothing'),
      drafts: flag('Bring posts in as drafts'),
      addresses: value("The old site's sitemap, built output or list of addresses"),
      media: value("The folder with an export's pictures and other files"),
      download: flag("Fetch an export's files from the old host"),
    },
  },
  {
    names: ['deploy'],
    does: 'Rebuild, then send the site to its host',
    options: {
      'dry-run': flag('Show what would change there, and send nothing'),
      'take-over': flag("Replace another site's files where they are in the way"),
      yes: flag('Delete, replace and send new feed ids without asking'),
    },
  },
  {
    names: ['completion'],
    does: 'Print the completion script for bash and zsh',
    words: '[bash|zsh]',
    options: { after: { ...flag('Print what can follow the given words'), hidden: true } },
  },
];

export const commandNamed = (name: string) => COMMANDS.find(({ names }) => names.includes(name));
