import { hash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';

/** The step of Node's CommonJS loader that runs a file's text. */
type Compile = (this: Module, source: string, file: string, format?: string) => unknown;

const FOLDER = join(__dirname, 'compiled', `${process.version}-${process.platform}-${process.arch}`);

/**
 * Compiling np and its libraries takes longer than most commands do, so the build runs a few commands with
 * NP_RECORD_CODE set and keeps what V8 compiled, under the hash of each text. Any other text loads as usual.
 */
export function useCompiledCode(): void {
  const records = process.env.NP_RECORD_CODE !== undefined;
  if (!records && !existsSync(FOLDER)) return;
  const loader = Module.prototype as unknown as { _compile: Compile };
  const compile = loader._compile;

  loader._compile = function (source, file, format) {
    const path = join(FOLDER, hash('sha1', source));
    const cachedData = existsSync(path) ? readFileSync(path) : undefined;
    if (!cachedData && !records) return compile.call(this, source, file, format);
    const wrapped = `(function (exports, require, module, __filename, __dirname) {${source}\n})`;
    const script = new Script(wrapped, { filename: file, cachedData });
    if (records) {
      mkdirSync(FOLDER, { recursive: true });
      process.setMaxListeners(0).on('exit', () => writeFileSync(path, script.createCachedData()));
    }
    return script.runInThisContext().call(this.exports, this.exports, createRequire(file), this, file, dirname(file));
  };
}
