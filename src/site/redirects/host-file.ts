// `_redirects`, from which Netlify and Cloudflare Pages make real redirects.
import { folded } from '../../base/folded.ts';
import { baseOf } from '../links.ts';
import type { Output, Rendered } from '../output.ts';
import type { Site } from '../site.ts';
import { unlistedTest } from '../unlisted.ts';
import { HOST_FILE } from './lines.ts';
import type { Redirect } from './pages.ts';

const HEADING = '# Made by np from the aliases and misc/redirects.toml';

/** Cloudflare's limit, in characters. */
const LONGEST_RULE = 1000;

/** As a browser sends it, but that both hosts take `*` and `:` for patterns. */
const encodePath = (address: string) =>
  encodeURI(address).replace(/[?#*:]/g, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`);

/** Netlify takes `/tea`, `/tea/` and `/tea.html` for one page. */
const pageName = (address: string) => folded(address).replace(/(?:\/index)?\.html$/, '');

const isFeed = ({ output }: Redirect) => output.sameAs !== undefined && 'render' in output;

/** `redirects` are among `outputs`, and `ownRules` is the text of the author's file of this name. */
export function hostFile(site: Site, redirects: Redirect[], outputs: Map<string, Output>, ownRules = ''): Rendered {
  const { redirects_file: host } = site.settings;
  const [base, isUnlisted] = [new URL(baseOf(site.settings)), unlistedTest(site)];
  const old = new Set(redirects.map(({ output }) => output.address));
  const realPages = new Set([...outputs.keys()].filter((address) => !old.has(address)).map(pageName));
  const ownPaths = new Set(ownRules.split('\n').map((line) => line.trim().split(/\s/)[0]));

  /** Netlify follows a rule past a file only with `!`, and Cloudflare drops a rule that has one. */
  function rulesFor({ output: { address }, url }: Redirect): string[] {
    if (!url) return [];
    const { href, origin } = new URL(url);
    const from = base.pathname + encodePath(address.replace(/\/index\.html$/, '/'));
    const to = origin === base.origin && origin !== 'null' ? href.slice(origin.length) : href;
    const rule = `${from} ${to} 301`;
    // An old site's rules often lead the other way, from /feed.xml to /index.xml, and the two would make a circle.
    if (ownPaths.has(from) || ownPaths.has(to) || rule.length >= LONGEST_RULE) return [];
    // Forced, the rule would catch the real page too, and send it round in a circle.
    if (host === 'cloudflare' || realPages.has(pageName(address))) return [rule];
    return host === 'netlify' ? [`${rule}!`] : [`${rule}!`, rule];
  }

  const named = redirects.filter(({ output }) => !isUnlisted(output));
  // A host may read only so many, and a feed at a page's name gains most from its rule.
  const rules = [...named.filter(isFeed), ...named.filter((each) => !isFeed(each))].flatMap(rulesFor);
  const text = `${ownRules.replace(/[^\n]$/, '$&\n')}${[HEADING, ...rules].join('\n')}\n`;
  return {
    address: HOST_FILE,
    origin: 'the rules that redirects_file asks for',
    yields: true,
    shows: [],
    inputs: text,
    render: () => text,
  };
}
