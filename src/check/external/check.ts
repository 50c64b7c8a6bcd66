// `np check --external`: asks about each outside address that the cache does not know as good.

import { distinctProblems } from '../../base/problem.ts';
import type { Blog } from '../../blog/blog.ts';
import type { Catalog } from '../../blog/catalog/catalog.ts';
import type { Bodies } from '../../build/convert/bodies.ts';
import type { BuildOptions } from '../../build/update.ts';
import { byText } from '../../post/post.ts';
import type { Finding } from '../check.ts';
import { LinkClient, type Verdict } from './client.ts';
import { type OutsideLink, outsideLinks } from './links.ts';

/** Counts addresses, however often each is linked. `cached` is a part of `good`. */
export type Tally = Record<Verdict['state'] | 'cached', number>;

type Progress = NonNullable<BuildOptions['progress']>;

const GOOD_FOR_MS = 7 * 24 * 60 * 60 * 1000;

/** Raise it when an answer that was good no longer is. */
const RECIPE = '1';

const hasLogin = ({ username, password }: URL) => username !== '' || password !== '';

async function verdictsOn(addresses: string[], progress: Progress, onGood: (address: string) => void) {
  const client = new LinkClient();
  const verdicts = new Map<string, Verdict>();
  // By the clock, as no answer may come for a long time.
  const ticker = setInterval(() => {
    const host = client.waitingFor;
    void progress(`Trying outside links${host ? ` (${host} asks for a pause)` : ''}`, verdicts.size, addresses.length);
  }, 100);
  const ask = async (address: string) => {
    const verdict = await client.verdictOn(address);
    verdicts.set(address, verdict);
    if (verdict.state === 'good') onGood(address);
  };
  await Promise.all(addresses.map(ask)).finally(() => clearInterval(ticker));
  return verdicts;
}

function faultOf(
  { written, url, kind }: OutsideLink,
  verdicts: Map<string, Verdict>,
): Pick<Finding, 'severity' | 'cause' | 'fix'> | undefined {
  const shown = url && !hasLogin(url) ? written : written.replace(/\/\/.*@/s, '//…@');
  const link = `the ${kind === 'image' ? 'image' : 'link to'} ${shown}`;
  if (!url) return { severity: 'error', cause: `${link} has no valid address`, fix: 'Correct it, or show it as code' };
  if (hasLogin(url)) {
    const cause = `${link} is not tried, as it holds a user name or password`;
    return { severity: 'hint', cause, fix: 'Every reader can see that. Take it out' };
  }
  const verdict = verdicts.get(url.href);
  if (!verdict || verdict.state === 'good') return undefined;
  const cause = `${link} is ${verdict.state}: ${verdict.reason}`;
  return verdict.state === 'gone'
    ? { severity: 'error', cause, fix: 'Correct the address, use an archived copy, or remove it' }
    : { severity: 'hint', cause, fix: 'Try it in a browser, or check again later' };
}

/** Each good answer goes into the cache's table as it comes, so a caller that is interrupted can save those so far. */
export async function checkExternal(
  blog: Blog,
  catalog: Catalog,
  bodies: Bodies,
  progress: Progress,
): Promise<{ findings: Finding[]; tally: Tally }> {
  const links = await outsideLinks(blog, catalog, bodies);
  const addresses = new Set(links.flatMap(({ url }) => (url && !hasLogin(url) ? url.href : [])));

  const goodAt = blog.cache.table<number>('outside-links', 'http');
  goodAt.keepOnly((address) => {
    const age = Date.now() - (goodAt.get(address, RECIPE) ?? 0);
    return addresses.has(address) && age >= 0 && age < GOOD_FOR_MS;
  });
  const tally = { good: goodAt.size, cached: goodAt.size, gone: 0, unreachable: 0 };
  const stale = [...addresses].filter((address) => goodAt.get(address, RECIPE) === undefined);
  const verdicts = await verdictsOn(stale, progress, (address) => goodAt.set(address, RECIPE, Date.now()));
  blog.cache.saveLasting();
  for (const { state } of verdicts.values()) tally[state]++;

  const findings = links.flatMap((link) => {
    const fault = faultOf(link, verdicts);
    return fault ? link.places().map((place): Finding => ({ ...place, kind: 'external', ...fault })) : [];
  });
  findings.sort((a, b) => byText(a.file, b.file) || (a.line ?? 0) - (b.line ?? 0));
  return { findings: distinctProblems(findings), tally };
}
