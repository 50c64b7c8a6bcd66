import { hashOf } from '../../base/hash.ts';
import { once } from '../../base/once.ts';
import { type Problem, problemIn } from '../../base/problem.ts';
import type { Blog } from '../../blog/blog.ts';
import { slugIn } from '../../blog/catalog/listing.ts';
import { readSource } from '../../blog/source.ts';
import type { Body } from '../../markup/body.ts';
import { convert } from '../../markup/convert.ts';
import { postprocess } from '../../markup/postprocess.ts';
import { extensionOf } from '../../post/formats.ts';
import { splitSource } from '../../post/header.ts';
import { referencesInPost } from '../attachments/references.ts';
import { BODIES, type BodyInputs, bytesOfBody, type Conversion } from './conversion.ts';
import { fileResolver } from './file-resolver.ts';

export interface Task {
  file: string;
  /** Where to read it from. */
  path: string;
  title: string;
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

  return async ({ file, path, title }: Task): Promise<TaskResult> => {
    try {
      const bytes = readSource(path, file);
      const { body: text, firstLine, warnings: ofHeader } = splitSource(bytes, file);
      const source = { file, text, firstLine, title, address: `${slugIn(file)}.html` };
      const { resolver, inputs, includes } = fileResolver(blog, bodyInputs, file);
      const command = settings.converters[extensionOf(file)];
      const { urls, ...body } = command
        ? postprocess(await (await pipe())(command, text, file), source, resolver, [])
        : await convert(source, settings, resolver);
      body.warnings.unshift(...ofHeader);
      const result = bytesOfBody(body);
      if (store) blog.cache.files(BODIES).write(file, result);
      const conversion = {
        version: hashOf(result),
        inputs: unlessEmpty([...inputs]),
        includes: unlessEmpty([...includes]),
        needs: unlessEmpty(body.needs),
        references: unlessEmpty(referencesInPost(urls, slugIn(file))),
      };
      return {
        file,
        key: bodyInputs.keyOf(file, hashOf(bytes), conversion.inputs),
        conversion,
        warnings: body.warnings,
        body,
      };
    } catch (error) {
      return { file, problem: problemIn(file, error) };
    }
  };
}
