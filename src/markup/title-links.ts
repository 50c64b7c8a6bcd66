import type { Problem } from '../base/problem.ts';
import { encodeAddress } from '../post/address.ts';
import { dashedWords } from '../post/slug.ts';
import type { FileResolver, NamedPost, Source, Unlinked } from './body.ts';
import type { Place } from './conversion.ts';
import { type Heading, headingsIn } from './headings.ts';
import { escapeHtml } from './html/characters.ts';

export interface TitleLink {
  /** Undefined for a post that is not in the site. The label is then shown as plain words. */
  url?: string;
  /** For want of a text of the author's. Nothing in it comes from a draft. */
  label: string;
}

/** `text` is the author's own, as HTML. */
export function linkHtml({ url, label }: TitleLink, text = escapeHtml(label)): string {
  return url ? `<a href="${escapeHtml(url)}">${text}</a>` : text;
}

export interface Reports {
  warn(problem: Problem): void;
  hint(problem: Problem): void;
  unlinked(link: Unlinked): void;
}

/** Stands in an address for the anchor of a heading, until the post that has the heading is converted. */
const PENDING = '\u0005';
const PENDING_ANCHOR = new RegExp(`#${PENDING}(\\d+)${PENDING}`, 'g');

/** The links of one post that name another by its title. */
export class TitleLinks {
  readonly #source: Source;
  readonly #resolver: FileResolver;
  readonly #reports: Reports;
  readonly #pending: { post: NamedPost | undefined; heading: string; place: () => Place }[] = [];

  constructor(source: Source, resolver: FileResolver, reports: Reports) {
    this.#source = source;
    this.#resolver = resolver;
    this.#reports = reports;
  }

  /** `Title`, `Title#Heading` or `#Heading`. Undefined if that names no post. */
  find(target: string, place: () => Place): TitleLink | undefined {
    const text = target.replace(/\s+/g, ' ').trim();
    const [, name = '', heading = ''] = /^(.*?) ?#(?:.*#)? ?(.*)$/.exec(text) ?? [];
    // A title may itself hold a #.
    const link = heading
      ? (this.findExact(text, place) ?? this.findHeading(name, heading, place))
      : this.findHeading(text, '', place);
    if (!link) this.#reports.unlinked({ name: heading ? name : text, ...place() });
    return link;
  }

  /** Only by a post's whole title. */
  findExact(title: string, place: () => Place): TitleLink | undefined {
    const post = this.#resolver.findPost(title);
    return post?.isExact ? this.#linkTo(post, title, '', place) : undefined;
  }

  /** An empty `name` is this post, and an empty `heading` the top of it. */
  findHeading(name: string, heading: string, place: () => Place): TitleLink | undefined {
    const post = name ? this.#resolver.findPost(name) : undefined;
    if (!post && (name || !/\p{L}/u.test(heading))) return undefined;
    // np has no anchors for Obsidian's `#^blocks`.
    const shown = heading.startsWith('^') ? '' : heading;
    return this.#linkTo(post, [name, shown].filter(Boolean).join(' › '), shown || (post?.heading ?? ''), place);
  }

  /** By an Org `:ID:`. */
  findId(id: string, place: () => Place): TitleLink | undefined {
    const post = this.#resolver.findPost(`id:${id}`);
    return post?.isExact ? this.#linkTo(post, post.address ? post.title : '', post.heading ?? '', place) : undefined;
  }

  #linkTo(post: NamedPost | undefined, label: string, heading: string, place: () => Place): TitleLink {
    const other = post?.file === this.#source.file ? undefined : post;
    if (other && !other.address) {
      const [state, fix] = other.isUnlisted
        ? ['unlisted', 'To give its address away, link to it by that address']
        : ['not in the site', 'It becomes a link when that is published'];
      const cause = `the link to "${other.title}" is shown as plain words while ${other.file} is ${state}`;
      this.#reports.warn({ ...place(), cause, fix, isHint: true });
      return { label };
    }
    if (other?.namesake) {
      const cause = `"${other.title}" is the title of ${other.namesake} too, and the link leads to ${other.file}`;
      this.#reports.hint({ ...place(), cause, fix: "To choose, link by the file's name" });
    }
    const page = `/${encodeAddress(other?.address ?? this.#source.address)}`;
    if (!heading) return { url: page, label };
    const index = this.#pending.push({ post: other, heading, place }) - 1;
    return { url: `${other ? page : ''}#${PENDING}${index}${PENDING}`, label };
  }

  /** Finishes the links to headings. One to a heading that is not there leads to the top of the post. */
  async withAnchors(html: string): Promise<string> {
    if (this.#pending.length === 0) return html;
    const anchors: string[] = [];
    let own: Heading[] | undefined;
    for (const { post, heading, place } of this.#pending) {
      if (!post) own ??= headingsIn(html);
      const id = idAmong(post ? await this.#resolver.headingsOf(post.file) : (own ?? []), heading);
      if (id === undefined) {
        const cause = `${post ? `"${post.title}"` : 'this post'} has no heading "${heading}", so the link leads to its top`;
        this.#reports.warn({ ...place(), cause, fix: 'Correct the link', isHint: true });
      }
      anchors.push(id === undefined ? (post ? '' : '#') : `#${encodeURIComponent(id)}`);
    }
    return html.replace(PENDING_ANCHOR, (_, index) => anchors[Number(index)] ?? '');
  }
}

function idAmong(headings: Heading[], wanted: string): string | undefined {
  const words = dashedWords(wanted);
  const tests: ((heading: Heading) => boolean)[] = [
    ({ text }) => text.toLowerCase() === wanted.toLowerCase(),
    ({ id }) => id === wanted,
    ({ text }) => words !== '' && dashedWords(text) === words,
    // Without a section's number or a task's state, or with an emoji's name.
    ({ id, text }) => words !== '' && [id, text.replace(/^(?:[\d.]+|TODO|DONE) /, '')].map(dashedWords).includes(words),
  ];
  return tests.map((test) => headings.find(test)).find(Boolean)?.id;
}
