import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from './blog.js';

/** The environment in which np runs this code first. The code may replace functions of `fs`, `os` and the like. */
export function preloading(code) {
  const path = join(scratchFolder(), 'preload.cjs');
  writeFileSync(path, `const fs = require('fs');\n${code}\nrequire('module').syncBuiltinESMExports();`);
  return { NODE_OPTIONS: `--require "${path}"` };
}

/** Gives every np that is run in this blog these variables. */
export function withEnvironment(blog, env) {
  const [start, run] = [blog.start.bind(blog), blog.run.bind(blog)];
  blog.start = (args, more) => start(args, { ...env, ...more });
  blog.run = (...args) => {
    const options = typeof args.at(-1) === 'object' ? args.pop() : {};
    return run(...args, { ...options, env: { ...env, ...options.env } });
  };
  return blog;
}
