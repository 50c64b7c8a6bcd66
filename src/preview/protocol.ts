/** What the server and the script in the page agree on. No address of a site can start with `/.np/`. */
export const SCRIPT = '/.np/preview.js';
export const EVENTS = '/.np/events';
export const WAIT = '/.np/wait';

/** The name of the `meta` element that holds the revision a page was made from. */
export const REVISION = 'np-revision';
export const NOTES = 'np-notes';

export interface Update {
  revision: string;
  /** The path of the page to go to. */
  go?: string;
  /** A file other than a stylesheet has changed, which patching the page would not fetch anew. */
  reload?: boolean;
  restyle?: boolean;
  /** If the page is of another revision, anything may have changed. */
  missed?: boolean;
}
