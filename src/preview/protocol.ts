/** What the server and the script in the page agree on. No address of a site can start with `/.np/`. */
export const SCRIPT = '/.np/preview.js';
export const EVENTS = '/.np/events';
export const WAIT = '/.np/wait';
/** Takes one picture as the body of a POST. `page` in the query is the open page's path, and `name` the file's. */
export const UPLOAD = '/.np/upload';

/** The name of the `meta` element that holds the revision a page was made from. */
export const REVISION = 'np-revision';
/** The name of the `meta` element that holds what an upload must show, and of the request's header that does. */
export const TOKEN = 'np-token';
export const NOTES = 'np-notes';
export const UPLOADS = 'np-uploads';

export const MAX_UPLOAD_BYTES = 50 * 1024 * 1024;
export const TOO_LARGE = `It is larger than ${MAX_UPLOAD_BYTES / 1024 / 1024} MB. Add it with np a`;

/** The answer to an upload that was taken. Any other answer is the reason, as text. */
export interface Uploaded {
  /** Of the post. */
  title: string;
  name: string;
  line: string;
  /** What else the author should know. */
  notes: string[];
}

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
