import { stringify } from 'yaml';
import { isTypo } from '../base/nearest.ts';
import { leavesIn } from '../post/dialects/leaves.ts';
import { newHeader, withPresentation } from '../post/edit-header.ts';
import { readHeader } from '../post/header.ts';
import { languageTag } from '../post/language-tag.ts';
import { type Presentation, presentationAmong } from '../post/presentation.ts';
import { UNTAGGED } from '../post/tags.ts';
import { translateAsciidocLinks } from './body/asciidoc-links.ts';
import { translateAttributeLists } from './body/blocks/attribute-lists.ts';
import { withCalloutsQuoted } from './body/blocks/callouts.ts';
import { translateContainers } from './body/blocks/containers.ts';
import { asCommonMark, keepLineBreaks } from './body/commonmark.ts';
import { translateLinks } from './body/links.ts';
import { translateMath } from './body/math.ts';
import { translateReadMore } from './body/read-more.ts';
import { translateTags } from './body/template-tags.ts';
import type { ImportContext } from './context.ts';
import { type CoverImport, importCover } from './cover.ts';
import type { Attributes } from './read/asciidoc-header.ts';
import { otherKeysOf, summaryOf, tagsOf } from './read/metadata.ts';
import { adoptMacros } from './snippets/asciidoc-macros.ts';
import { adoptCalls } from './snippets/calls.ts';

const translateDialect = (text: string, context: ImportContext) =>
  context.site.generator.body?.translate?.(text, context) ?? text;

const BODY_PASSES = [
  translateContainers,
  adoptMacros,
  translateTags,
  translateReadMore,
  translateDialect,
  translateAttributeLists,
  adoptCalls,
  asCommonMark,
  translateMath,
  translateLinks,
  keepLineBreaks,
  withCalloutsQuoted,
];

function headerOf({ site, post }: ImportContext, { cover, data }: CoverImport): string {
  const { to, title, place, published, id, feedId, aliases, format } = post;
  const tags = tagsOf(site, post);
  const modified = post.modified && post.modified > (published ?? '') ? post.modified : published;
  const ofPost = { tags: tags.length > 0 ? tags : [UNTAGGED], published: published ?? 'draft', modified };
  const values = {
    title,
    ...(place !== 'pages' && ofPost),
    id,
    feed_id: feedId,
    aliases: aliases.length > 0 ? aliases : undefined,
    summary: summaryOf(post),
  };
  const header = newHeader(to, values, cover);
  // np would refuse a key that looks like a slip for one of its own.
  const others = Object.entries(format === 'md' ? otherKeysOf(site, data) : {}).filter(
    ([key]) =>
      !['title', 'tags', 'published', 'modified'].some((own) => isTypo(key.toLowerCase(), own)) &&
      !(feedId && key.toLowerCase() === 'feed_id'),
  );
  if (others.length === 0) return header;
  // What came from YAML is all text, and must not gain quotes that would change its type for another reader.
  const plain = JSON.parse(JSON.stringify(Object.fromEntries(others)), (_, value) =>
    typeof value === 'object' ? (value ?? '') : String(value),
  );
  return header.replace(/---\n$/, () => `${stringify(plain, { schema: 'failsafe', lineWidth: 0 })}---\n`);
}

/** A translation has its language from its file's name or its folder. */
function presentationOf({ post }: ImportContext): Presentation {
  const language = languageTag(post.language ?? '');
  return { ...(language && { language }), ...presentationAmong(leavesIn(post.data)) };
}

function attributeLines(attributes: Attributes): string {
  return [...attributes]
    .map(([name, value]) => (value === undefined ? `:${name}!:\n` : `${`:${name}: ${value}`.trim()}\n`))
    .join('');
}

/** The post as np will keep it: np's header, then the body with what np could not show translated. */
export function convertPost(context: ImportContext, attributes: Attributes, timezone: string): Buffer {
  const { post } = context;
  let body = post.body;
  for (const translate of BODY_PASSES) body = translate(body, context);
  const imported = importCover(context);
  body = translateTags(imported.kept, context) + body;
  if (post.format === 'adoc') {
    const lines = attributeLines(attributes);
    body = `${lines && `\n${lines}`}${body.startsWith('\n') ? '' : '\n'}${translateAsciidocLinks(body, context)}`;
  }
  const text = (headerOf(context, imported) + body).replaceAll('\n', post.lineEnd);
  const bytes = withPresentation(Buffer.from(text), post.to, presentationOf(context));
  readHeader(bytes, post.to, post.place, timezone);
  return bytes;
}
