// The files of the index. A post's slug alone decides which of them hold it, so that none ever splits or passes posts
// on: whatever happens to a post changes one file of texts, one shard and the summary.
import { groupBy } from '../../base/group-by.ts';
import { hashOf } from '../../base/hash.ts';
import { remembered } from '../../base/once.ts';
import type { Body } from '../../markup/body.ts';
import { encodeAddress } from '../../post/address.ts';
import { addressOf, byText, type Post } from '../../post/post.ts';
import { tagKey, UNTAGGED } from '../../post/tags.ts';
import { formatDate } from '../date-format.ts';
import { type Part, type Rendered, versionOf } from '../output.ts';
import type { Site } from '../site.ts';
import { abridged, bodyText } from './body-text.ts';
import { numberFor } from './filter.ts';
import { FORMAT, indexAddress, type PostText, type ShardSummary, SUMMARY, scriptOf } from './format.ts';
import { type CountedFile, countTerms, shardOf } from './shard.ts';

const TEXT_FILES = 1024;
const SHARDS = 64;

/** A part here is a line of JSON for the file that names it, and then its own file. */
function partText(content: object, describe: (version: string, size: number) => object): string {
  const json = JSON.stringify(content);
  const version = hashOf(json).slice(0, 8);
  return `${JSON.stringify(describe(version, Buffer.byteLength(json)))}\n${scriptOf(version, json)}`;
}

const headOf = (part = '') => part.slice(0, part.indexOf('\n'));
const fileOf = (part = '') => part.slice(part.indexOf('\n') + 1);

function textOf({ settings }: Site, post: Post, { cover = '', html }: Body): PostText {
  const day = post.place === 'pages' ? undefined : post.published?.day;
  return {
    url: encodeAddress(addressOf(post)),
    title: post.title,
    tags: day ? post.tags.filter((name) => tagKey(name) !== UNTAGGED) : [],
    date: day ? { day, text: formatDate(day, 'date', settings.language) } : undefined,
    language: post.language,
    text: bodyText(cover + html),
  };
}

function textsPart(site: Site, name: string, posts: Post[]): Part {
  return {
    name,
    shows: posts,
    inputs: versionOf(posts),
    render(bodyOf) {
      const whole = posts.map((post) => textOf(site, post, bodyOf(post)));
      const kept = whole.map((post): PostText => {
        const text = abridged(post.text);
        return text ? { ...post, text, isAbridged: true } : post;
      });
      return partText(kept, (version): CountedFile => ({ name, version, posts: whole.map(countTerms) }));
    },
  };
}

function shardPart(name: string, parts: Part[]): Part {
  return {
    name,
    shows: [],
    inputs: '',
    parts,
    render(_, texts) {
      const { shard, summary } = shardOf(texts.map((text) => JSON.parse(headOf(text))));
      return partText(shard, (version, size): ShardSummary => ({ name, version, size, ...summary }));
    },
  };
}

/** Kept by itself, so that the summary can be made without reading every shard. */
function summaryPart(shard: Part): Part {
  return { name: `${shard.name} summary`, shows: [], inputs: '', parts: [shard], render: (_, [text]) => headOf(text) };
}

function outputOf(name: string, parts: Part[], render: (texts: string[]) => string): Rendered {
  const address = indexAddress(name);
  return { address, origin: 'the search index', shows: [], inputs: '', parts, render: (_, texts) => render(texts) };
}

export function indexFiles(site: Site, posts: Post[]): Rendered[] {
  const buckets = new Map<number, Post[]>();
  for (const post of posts) {
    const number = numberFor(post.slug) % TEXT_FILES;
    remembered(buckets, number, () => []).push(post);
  }
  const texts = [...buckets]
    .sort(([a], [b]) => a - b)
    .map(([number, own]) => {
      own.sort((a, b) => byText(a.slug, b.slug));
      return { shard: `terms-${number % SHARDS}`, part: textsPart(site, `text-${number}`, own) };
    });
  const shards = [...groupBy(texts, ({ shard }) => [shard])]
    .sort(([a], [b]) => byText(a, b))
    .map(([name, own]) =>
      shardPart(
        name,
        own.map(({ part }) => part),
      ),
    );
  // Each is written before the file that names it.
  return [
    ...[...texts.map(({ part }) => part), ...shards].map((part) =>
      outputOf(part.name, [part], ([text]) => fileOf(text)),
    ),
    outputOf(SUMMARY, shards.map(summaryPart), (rows) => scriptOf(String(FORMAT), `[${rows.join(',\n')}]`)),
  ];
}
