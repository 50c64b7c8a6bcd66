import { hashOf } from '../../base/hash.ts';
import { once } from '../../base/once.ts';
import { type Problem, problemIn } from '../../base/problem.ts';
import type { Blog } from '../../blog/blog.ts';
import { slugIn } from '../../blog/catalog/listing.ts';
import { readSource } from '../../blog/source.ts';
import type { Body } from '../../markup/body.ts';
import { convert } from '../../markup/convert.ts';
import { addCover } from '../../markup/pictures/add-cover.ts';
import { postprocess } from '../../markup/postprocess.ts';
import { coverIn } from '../../post/cover.ts';
import { extensionOf } from '../../post/formats.ts';
import { splitSource } from '../../post/header.ts';
import { referencesInPost } from '../attachments/references.ts';
import { BODIES, type BodyInputs, bytesOfBody, type Conversion } from './conversion.ts';
import { Diagrams } from './diagrams.ts';
import { fileResolver } from './file-resolver.ts';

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

const unlessEmpty = <T>(list: T[]) => (list.length > 0 ? list : undefined);

/** Gives the function that turns one source into HTML, by its format or by the command set for its extension. */
export function converterFor(blog: Blog, bodyInputs: BodyInputs, store: boolean) {
  const { settings } = blog;
  const pipe = once(async () => (await import('../pipe.ts')).pipeFor(blog));

  return async ({ file, path, title, redraws = false }: Task): Promise<TaskResult> => {
    try {
      const bytes = readSource(path, file);
      const parts = splitSource(bytes, file);
      const { body: text, firstLine, warnings: ofHeader } = parts;
      const source = { file, text, firstLine, title, address: `${slugIn(file)}.html` };
      const diagrams = new Diagrams(blog, file, pipe, redraws);
      const { resolver, inputs, includes } = fileResolver(blog, bodyInputs, file, diagrams);
      const command = settings.converters[extensionOf(file)];
      const converted = command
        ? postprocess(await (await pipe())(command, text, file), source, resolver, [])
        : await convert(source, settings, resolver);
      const { urls, ...body } = addCover(converted, coverIn(parts, file), source, resolver);
      if (!settings.images.keep_location && body.html.includes('data:image/')) {
        body.html = (await import('../pictures/locations.ts')).textWithoutLocations(body.html);
      }
      if (diagrams.drawn.size > 0) body.diagrams = diagrams.svgByAddress();
      body.warnings.unshift(...ofHeader);
      const result = bytesOfBody(body);
      if (store) blog.cache.files(BODIES).write(file, result);
      const conversion: Conversion = {
        version: hashOf(result),
        inputs: unlessEmpty([...inputs]),
        includes: unlessEmpty([...includes]),
        needs: unlessEmpty(body.needs),
        references: unlessEmpty(referencesInPost(urls, slugIn(file))),
        photos: body.photos,
        diagrams: unlessEmpty(diagrams.namesAndHashes()),
        hasImage: body.image ? true : undefined,
      };
      return {
        file,
        // A command that has failed may be installed or mended by the next rebuild.
        key: diagrams.hasFailedCommand ? '' : bodyInputs.keyOf(file, hashOf(bytes), conversion.inputs),
        conversion,
        warnings: body.warnings,
        body,
      };
    } catch (error) {
      return { file, problem: problemIn(file, error) };
    }
  };
}
