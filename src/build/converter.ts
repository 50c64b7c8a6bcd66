import type { Blog } from '../blog/blog.ts';
import type { Fingerprints } from '../blog/fingerprints.ts';
import { slugIn } from '../blog/listing.ts';
import { readSource } from '../blog/source.ts';
import type { Body } from '../markup/body.ts';
import { convert } from '../markup/convert.ts';
import { finish } from '../markup/finish.ts';
import { extensionOf } from '../post/formats.ts';
import { hashOf } from '../post/hash.ts';
import { splitSource } from '../post/header.ts';
import { once } from '../post/once.ts';
import { type Problem, problemIn } from '../post/problem.ts';
import { type Conversion, storeBody } from './conversions.ts';
import { referencesInPost } from './references.ts';
import { type Dependencies, surroundingsIn } from './surroundings.ts';

export interface Task {
  file: string;
  /** Where to read it from. */
  path: string;
  title: string;
}

export type Outcome = { file: string } & ({ conversion: Conversion; body?: Body } | { problem: Problem });

/** Gives the function that turns one source into HTML, by its format or by the command set for its extension. */
export function converterFor(blog: Blog, fingerprints: Fingerprints, store: boolean) {
  const { settings } = blog;
  const surroundingsOf = surroundingsIn(blog, fingerprints);
  const pipe = once(async () => (await import('./command.ts')).pipeFor(blog));

  return async ({ file, path, title }: Task): Promise<Outcome> => {
    try {
      const bytes = readSource(path, file);
      const { body: text, firstLine, warnings: ofHeader } = splitSource(bytes, file);
      const source = { file, text, firstLine, title, address: `${slugIn(file)}.html` };
      const dependencies: Dependencies = {};
      const includes: string[] = [];
      const around = surroundingsOf(file, dependencies, includes);
      const command = settings.converters[extensionOf(file)];
      const body = command
        ? finish(await (await pipe())(command, text, file), source, around, [])
        : await convert(source, settings, around);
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
