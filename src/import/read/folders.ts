// The ways of naming and laying out folders that several generators have in common.

/** The names that people give a folder of posts. */
export const POSTS_FOLDER = /^_?(?:posts?|blogs?|articles?|drafts?|news|notes|essays|writings?)$/i;

export const UNDERSCORED_POSTS = /(?:^|\/)_(?:posts|drafts)\//;

/** A path as seen from the `_posts` or `_drafts` that it is in. */
export const belowPosts = (path: string) => path.replace(/^(?:.*\/)?_(?:posts|drafts)\//, '');

/** Values for a generator's `recognise.layout`. */
export const LAYOUTS = {
  underscoredPosts: /\/_posts\//,
  markdownInContent: /(?:^|\/)content\/.*\.md$/,
};

/** The extensions of documents and templates that only some generators' readers take, or none. */
export const UNREAD_FORMATS = /^(?:rst|textile|rmd|rmarkdown|qmd|mdx|ipynb|haml|slim|erb|pug|ejs|njk|tex|typ|lhs)$/;
