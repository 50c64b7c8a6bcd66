import { hashOf } from '../../base/hash.ts';
import { once } from '../../base/once.ts';
import { type Problem, problemIn } from '../../base/problem.ts';
import type { Blog } from '../../blog/blog.ts';
import type { FileHashes } from '../../blog/cache/file-hashes.ts';
import { slugIn } from '../../blog/catalog/listing.ts';
import { readSource } from '../../blog/source.ts';
import type { Body } from '../../markup/body.ts';
import { convert } from '../../markup/convert.ts';
import { postprocess } from '../../markup/postprocess.ts';
import { extensionOf } from '../../post/formats.ts';
import { splitSource } from '../../post/header.ts';
import { referencesInPost } from '../attachments/references.ts';
import { type Conversion, storeBody } from './conversions.ts';
import { type Dependencies, fileResolverFor } from './file-resolver.ts';

export interface Task {
  file: string;
  /** Where to read it from. */
  path: string;
  title: string;
}

export type TaskResult = { file: string } & ({ conversion: Conversion; body?: Body } | { problem: Problem });

/** Gives the function that turns one source into HTML, by its format or by the command set for its extension. */
export function converterFor(blog: Blog, hashes: FileHashes, store: boolean) {
  const { settings } = blog;
  const resolverOf = fileResolverFor(blog, hashes);
  const pipe = once(async () => (await import('../pipe.ts')).pipeFor(blog));

  return async ({ file, path, title }: Task): Promise<TaskResult> => {
    try {
      const bytes = readSource(path, file);
      const { body: text, firstLine, warnings: ofHeader } = splitSource(bytes, file);
      const source = { file, text, firstLine, title, address: `${slugIn(file)}.html` };
      const dependencies: Dependencies = {};
      const includes: string[] = [];
      const resolver = resolverOf(file, dependencies, includes);
      const command = settings.converters[extensionOf(file)];
      const body = command
        ? postprocess(await (await pipe())(command, text, file), source, resolver, [])
        : await convert(source, settings, resolver);
      body.warnings.unshift(...ofHeader);
      const { needs, warnings } = body;
      const references = referencesInPost(body.html, slugIn(file));
      const version = store ? storeBody(blog.root, file, body) : '';
      return {
        file,
        body,
        conversion: { hash: hashOf(bytes), dependencies, version, needs, includes, references, warnings },
      };
    } catch (error) {
      return { file, problem: problemIn(file, error) };
    }
  };
}
