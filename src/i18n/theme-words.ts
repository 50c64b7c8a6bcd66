import type { Phrase } from './phrase.ts';

/** The words around the posts, in English. Their keys are a promise: `[words]` and templates name them. */
export const THEME_WORDS = {
  // The frame of every page.
  navigation: 'Site',
  archive: 'Archive',
  tags: 'Tags',
  feed: 'Feed',
  pages: 'Pages',
  posts: 'Posts',
  all_tags: 'All tags',
  all_posts: 'All posts',
  tags_and_history: 'Tags and history',
  back_to_top: 'Back to top',

  // A post.
  draft: 'Draft',
  pinned: 'Pinned',
  untagged: 'untagged',
  updated: 'updated {date}',
  published_on: 'Published: {date}',
  modified_on: 'Last modified: {date}',
  reading_time: { one: '{count} minute read', other: '{count} minute read' },
  read_more: 'Read more',
  reply: 'Reply by email',
  older: 'Older',
  newer: 'Newer',
  older_and_newer: 'Older and newer posts',
  series_part: 'Part {number} of {total} in the series {name}',

  // Lists.
  older_posts: 'Older posts',
  no_posts: 'Nothing has been published yet.',
  no_tags: 'There are no tags yet.',
  posts_tagged: 'Posts tagged {name}',
  // The same heading in a NoPress blog.
  posts_with_tag: 'Posts with {name} tag:',
  tag_feed: 'Feed for this tag',
  archive_for: 'Archive for {year}',

  // A wrong or an old address.
  not_found: 'Page not found',
  not_found_text: 'There is nothing at this address. Try the {home} or the {archive}.',
  // The two links in that sentence, in the form that it needs.
  not_found_home: 'home page',
  not_found_archive: 'archive',
  moved: 'This page has moved: {title}.',

  // Search.
  search: 'Search',
  go: 'Go',
  search_site: 'Search this site',
  search_with: 'Search this site with {name}',
  search_needs_scripts: 'Searching here needs JavaScript.',
  searching: 'Searching…',
  results: { one: '{count} result', other: '{count} results' },
  no_results: 'Nothing was found.',
  more_results: 'More results',
  search_failed: 'Part of the site could not be searched. Reload the page to try again.',
} satisfies Record<string, Phrase>;
