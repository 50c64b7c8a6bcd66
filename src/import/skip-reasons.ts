/** The usual reasons for leaving a file behind. */
export const SKIPPED = {
  unused: 'no post uses it',
  siteFile: "the old site's theme, settings or output",
  hidden: 'hidden, temporary or installed',
  outside: 'outside the site',
  imported: 'already in the blog',
  listing: 'np makes its own home page and lists',
  templated: 'a template made what its page showed',
  part: 'a part of another document',
  bare: 'it has no front matter or title',
  repository: 'about the repository',
  redirect: 'it only redirects elsewhere',
  withheld: 'the old site did not publish it',
  unversioned: '.gitignore names it, so it may never have been public',
  taken: 'its address is taken, or np would take it for a page',
} as const;

const ROUTINE = new Set<string>([SKIPPED.unused, SKIPPED.siteFile, SKIPPED.hidden, SKIPPED.outside, SKIPPED.imported]);

/** Such files can be thousands, and none is the author's writing that would be missed. */
export const isRoutineSkip = (reason: string) => ROUTINE.has(reason);
