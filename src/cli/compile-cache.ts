// Compiling np and its libraries takes longer than most commands do, so the code that V8 makes of them is kept.
import { hash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import Module, { createRequire, isBuiltin } from 'node:module';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';

const FOLDER = join(__dirname, 'compiled', `${process.version}-${process.platform}-${process.arch}`);

/** The build sets this, and runs a few commands. */
const isRecording = process.env.NP_RECORD_CODE !== undefined;

const modules = new Map<string, { exports: unknown }>();

function compile(file: string): Script {
  const source = readFileSync(file);
  // V8 itself tells one text from another only by its length.
  const path = join(FOLDER, hash('sha1', source));
  const script = new Script(`(function (exports, require, module, __filename, __dirname) {${source}\n})`, {
    filename: file,
    cachedData: existsSync(path) ? readFileSync(path) : undefined,
  });
  if (isRecording) {
    mkdirSync(FOLDER, { recursive: true });
    process.setMaxListeners(0).on('exit', () => writeFileSync(path, script.createCachedData()));
  }
  return script;
}

/** Runs a CommonJS file as `require` would, and in the same way each file that it requires. */
function load(file: string): unknown {
  let module = modules.get(file);
  if (!module) {
    module = { exports: {} };
    modules.set(file, module);
    const plain = createRequire(file);
    function require(name: string): unknown {
      if (isBuiltin(name)) return plain(name);
      const path = /^\.\/[^/]+\.js$/.test(name) ? join(dirname(file), name) : plain.resolve(name);
      return /\.c?js$/.test(path) ? load(path) : plain(path);
    }
    compile(file).runInThisContext().call(module.exports, module.exports, require, module, file, dirname(file));
  }
  return module.exports;
}

/** Node has a compile cache of its own from 22.8 on. Before that, np uses the code that its build has recorded. */
export function requireWithCompileCache(file: string): void {
  const { enableCompileCache } = Module as { enableCompileCache?(folder: string): unknown };
  // Left to itself, Node would keep the code in the temporary folder, where another user could have put some first.
  const caches = process.env.XDG_CACHE_HOME || (process.env.HOME && join(process.env.HOME, '.cache'));
  if (caches) enableCompileCache?.(join(caches, 'np'));
  if (!enableCompileCache && (isRecording || existsSync(FOLDER))) load(file);
  else createRequire(file)(file);
}
