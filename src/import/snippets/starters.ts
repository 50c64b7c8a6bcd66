// A starter is the snippet that stands in for one of the old site's own tags. Whatever writes a call into a body, with
// `body/tags/snippet-calls.ts`, gets one.
import { join } from 'node:path';
import { folded } from '../../base/folded.ts';
import { remembered } from '../../base/once.ts';
import type { Step } from '../../blog/changes/steps.ts';
import { pathExists } from '../../blog/disk.ts';
import { PACKAGE } from '../../blog/theme-files.ts';
import { snippetFile } from '../../markup/snippets/templates.ts';
import { byText } from '../../post/post.ts';
import type { OldSite } from '../read/site.ts';
import { findTemplate } from './old-templates.ts';
import { shownBy, starterText, type Usage } from './starter-text.ts';

/** As the account names it. */
export interface Starter {
  file: string;
  calls: number;
  posts: number;
  /** What else the author should know, worded to follow the counts. */
  remark: string;
}

interface Tally extends Usage {
  name: string;
  calls: number;
  posts: Set<string>;
}

/** The snippets that the imported posts call, and that the blog lacks. */
export class Starters {
  readonly #root: string;
  readonly #site: OldSite;
  /** Names that differ only in case would be one file on some disks. */
  readonly #tallies = new Map<string, Tally>();
  readonly #includes = new Map<string, string>();
  readonly #templates = new Map<string, string | undefined>();

  constructor(blogRoot: string, site: OldSite) {
    this.#root = blogRoot;
    this.#site = site;
  }

  isInBlog = (name: string) => pathExists(join(this.#root, snippetFile(name)));

  isBuiltIn = (name: string) => pathExists(join(PACKAGE, snippetFile(folded(name))));

  /** The snippet `name` stands for this included file. */
  noteInclude(name: string, included: string): void {
    this.#includes.set(name, included);
  }

  templateOf(name: string): string | undefined {
    const wanted = this.#includes.get(name) ?? name;
    return remembered(this.#templates, wanted, () => findTemplate(wanted, this.#site));
  }

  /** Counts a call. Gives what is known of the snippet, for the caller to add to, and the one spelling of its name. */
  count(name: string, post: string): Usage & { name: string } {
    const blank = { hasContent: false, hasBlocks: false, isInline: false, isHidden: false };
    const tally = remembered(this.#tallies, folded(name), () => ({
      ...blank,
      name,
      values: new Map(),
      calls: 0,
      posts: new Set<string>(),
    }));
    tally.calls++;
    tally.posts.add(post);
    return tally;
  }

  steps(): Step[] {
    return [...this.#tallies.values()].map((tally) => ({
      kind: 'write',
      file: snippetFile(tally.name),
      before: null,
      after: Buffer.from(starterText(tally.name, tally)),
    }));
  }

  /** The most called first. */
  list(): Starter[] {
    const tallies = [...this.#tallies.values()].sort((a, b) => b.calls - a.calls || byText(a.name, b.name));
    return tallies.map((tally) => {
      const { name, calls, posts, isHidden } = tally;
      const empty = isHidden ? '. It hides its content, which may be private' : '. It shows nothing yet';
      return {
        file: snippetFile(name),
        calls,
        posts: posts.size,
        remark: shownBy(name, tally) ? '' : empty,
      };
    });
  }
}
