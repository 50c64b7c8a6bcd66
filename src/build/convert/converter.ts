import { hashOf } from '../../base/hash.ts';
import { once } from '../../base/once.ts';
import { type Problem, problemIn } from '../../base/problem.ts';
import type { Blog } from '../../blog/blog.ts';
import { slugIn } from '../../blog/catalog/listing.ts';
import { readSource } from '../../blog/source.ts';
import { Words } from '../../i18n/words.ts';
import type { Body, FileResolver } from '../../markup/body.ts';
import { convert } from '../../markup/convert.ts';
import { type Heading, headingsIn } from '../../markup/headings.ts';
import { addCover } from '../../markup/pictures/add-cover.ts';
import { postprocess } from '../../markup/postprocess.ts';
import { coverIn } from '../../post/cover.ts';
import { extensionOf } from '../../post/formats.ts';
import { splitSource } from '../../post/header.ts';
import { presentationIn } from '../../post/presentation.ts';
import { referencesInPost } from '../attachments/references.ts';
import { BODIES, type BodyInputs, bytesOfBody, type Conversion } from './conversion.ts';
import { Diagrams } from './diagrams.ts';
import { fileResolver, type Lookups } from './file-resolver.ts';

export interface Task {
  file: string;
  /** Where to read it from. */
  path: string;
  title: string;
  /** Whether to run the commands that draw its diagrams, though the cache has their results. */
  redraws?: boolean;
}

interface Success {
  key: string;
  conversion: Conversion;
  warnings: Problem[];
  body?: Body;
}

export type TaskResult = { file: string } & (Success | { problem: Problem });

interface Outline {
  key: string;
  lookups: Lookups;
  headings: Heading[];
}

const unlessEmpty = <T>(list: T[]) => (list.length > 0 ? list : undefined);

/** Gives the function that turns one source into HTML, by its format or by the command set for its extension. */
export function converterFor(blog: Blog, bodyInputs: BodyInputs, store: boolean) {
  const { settings } = blog;
  const pipe = once(async () => (await import('../pipe.ts')).pipeFor(blog));
  const blogWords = new Words(settings.language, settings.words);
  const outlines = new Map<string, Outline>();
  const keyOf = (file: string, hash: string, { inputs, names }: Lookups) =>
    bodyInputs.keyOf(file, hash, { inputs: [...inputs], names: [...names] });
  const newLookups = (): Lookups => ({ inputs: new Set(), includes: new Set(), names: new Set() });

  async function converted({ file, path, title }: Task, resolver: FileResolver) {
    const bytes = readSource(path, file);
    const parts = splitSource(bytes, file);
    const { body: text, firstLine } = parts;
    const [address, words] = [`${slugIn(file)}.html`, blogWords.in(presentationIn(parts, file).language)];
    const source = { file, text, firstLine, title, address, words, blogLanguage: settings.language };
    const command = settings.converters[extensionOf(file)];
    const body = command
      ? postprocess(await (await pipe())(command, text, file), source, resolver, [])
      : await convert(source, settings, resolver);
    return { bytes, parts, source, body };
  }

  /**
   * Only a conversion tells a heading's anchor. This one follows no links to headings, so two posts can link to each other.
   * The post that asks then depends on all that the other does.
   */
  async function headingsOf(file: string, asking: Lookups): Promise<Heading[]> {
    const post = bodyInputs.posts.inFile(file);
    if (!post) return [];
    const isCurrent = ({ key, lookups }: Outline) => key === keyOf(file, bodyInputs.hashOf(file), lookups);
    let outline = outlines.get(file);
    if (!outline || !isCurrent(outline)) {
      const lookups = newLookups();
      const resolver = fileResolver(blog, bodyInputs, file, lookups, { headingsOf: async () => [] });
      const html = await converted(post, resolver).then(
        ({ body }) => body.html,
        () => '',
      );
      outline = { key: keyOf(file, bodyInputs.hashOf(file), lookups), lookups, headings: headingsIn(html) };
      outlines.set(file, outline);
    }
    for (const input of [file, ...outline.lookups.inputs]) asking.inputs.add(input);
    for (const name of outline.lookups.names) asking.names.add(name);
    return outline.headings;
  }

  return async (task: Task): Promise<TaskResult> => {
    const { file, redraws = false } = task;
    try {
      const [diagrams, lookups] = [new Diagrams(blog, file, pipe, redraws), newLookups()];
      const others = { diagrams, headingsOf: (other: string) => headingsOf(other, lookups) };
      const resolver = fileResolver(blog, bodyInputs, file, lookups, others);
      const { bytes, parts, source, body: plain } = await converted(task, resolver);
      const { urls, ...body } = addCover(plain, coverIn(parts, file), source, resolver);
      if (!settings.images.keep_location && body.html.includes('data:image/')) {
        body.html = (await import('../pictures/locations.ts')).textWithoutLocations(body.html);
      }
      if (diagrams.drawn.size > 0) body.diagrams = diagrams.svgByAddress();
      if (body.photos) body.fullSizeLabel = source.words.say('full_size');
      body.warnings.unshift(...parts.warnings);
      const result = bytesOfBody(body);
      if (store) blog.cache.files(BODIES).write(file, result);
      const conversion: Conversion = {
        version: hashOf(result),
        inputs: unlessEmpty([...lookups.inputs]),
        includes: unlessEmpty([...lookups.includes]),
        names: unlessEmpty([...lookups.names]),
        needs: unlessEmpty(body.needs),
        references: unlessEmpty(referencesInPost(urls, slugIn(file))),
        photos: body.photos,
        diagrams: unlessEmpty(diagrams.namesAndHashes()),
        hasImage: body.image ? true : undefined,
      };
      return {
        file,
        // A command that has failed may be installed or mended by the next rebuild.
        key: diagrams.hasFailedCommand ? '' : bodyInputs.keyOf(file, hashOf(bytes), conversion),
        conversion,
        warnings: body.warnings,
        body,
      };
    } catch (error) {
      return { file, problem: problemIn(file, error) };
    }
  };
}
