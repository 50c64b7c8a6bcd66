// Oniguruma, the regex engine that TextMate grammars are written for, as VS Code builds it for WebAssembly. Unlike
// JavaScript's, it gives up a match after a fixed number of retries, and has Unicode tables that do not change with
// Node. Its own loader is asynchronous, so this file calls the C functions itself, and package.json pins the version.
import type { IOnigMatch, OnigScanner, OnigString } from '@shikijs/vscode-textmate';
import { once } from '../../base/once.ts';
import { requireLibrary } from '../../base/require-library.ts';

/** The exports of vscode-oniguruma's src/onig.cc. All but the counts, lengths and options are addresses. */
interface Exports {
  memory: WebAssembly.Memory;
  __wasm_call_ctors(): void;
  omalloc(size: number): number;
  ofree(address: number): void;
  createOnigScanner(patterns: number, lengths: number, count: number, options: number, syntax: number): number;
  freeOnigScanner(scanner: number): void;
  findNextOnigScannerMatch(
    scanner: number,
    id: number,
    text: number,
    size: number,
    from: number,
    options: number,
  ): number;
}

/** A grammar cannot read this text, which is then shown plain. */
export class GrammarFailure extends Error {}

const PAGE_SIZE = 65_536;

const engine = once(() => {
  const binary = Buffer.from(requireLibrary('#grammars/oniguruma.json') as string, 'base64');
  const module = new WebAssembly.Module(binary);
  const constants = new Map<string, number>();
  const needed: WebAssembly.ModuleImports = {
    emscripten_memcpy_big: (to: number, from: number, size: number) => void bytes().copyWithin(to, from, from + size),
    emscripten_resize_heap(size: number) {
      api.memory.grow(Math.ceil(((size >>> 0) - api.memory.buffer.byteLength) / PAGE_SIZE));
      return 1;
    },
    _embind_register_constant(name: number, _type: number, value: number) {
      constants.set(Buffer.from(bytes().subarray(name, bytes().indexOf(0, name))).toString(), value);
    },
  };
  // The other imports serve debugging and the bindings for C++ types.
  const env = Object.fromEntries(
    WebAssembly.Module.imports(module).map(({ name }) => [name, needed[name] ?? (() => 0)]),
  );
  const api = new WebAssembly.Instance(module, { env, wasi_snapshot_preview1: env }).exports as unknown as Exports;
  // Growing the memory voids the views of it, so none is kept.
  const bytes = () => new Uint8Array(api.memory.buffer);
  api.__wasm_call_ctors();
  const [options, syntax] = [constants.get('ONIG_OPTION_CAPTURE_GROUP'), constants.get('ONIG_SYNTAX_DEFAULT')];
  if (options === undefined || syntax === undefined) throw new Error('This build of Oniguruma lacks its constants');
  function store(data: Uint8Array): number {
    const address = api.omalloc(data.length);
    bytes().set(data, address);
    return address;
  }
  return { api, store, options, syntax };
});

let lastId = 0;

/** A string in the engine's memory, where it is UTF-8 and its places are counted in bytes. */
export class Text implements OnigString {
  readonly content: string;
  readonly id = ++lastId;
  readonly address: number;
  readonly size: number;
  /** The offset of each index and the index of each offset. ASCII needs neither. */
  readonly offsets: number[] = [];
  readonly indexes: number[] = [];

  constructor(content: string) {
    const encoded = Buffer.from(content);
    this.content = content;
    this.address = engine().store(encoded);
    this.size = encoded.length;
    if (this.size === content.length) return;
    for (const character of [...content, '\0']) {
      const [index, offset] = [this.offsets.length, this.indexes.length];
      for (let unit = character.length; unit > 0; unit--) this.offsets.push(offset);
      for (let byte = Buffer.byteLength(character); byte > 0; byte--) this.indexes.push(index);
    }
  }

  dispose(): void {
    engine().api.ofree(this.address);
  }
}

/** Finds the earliest match of any of its patterns. */
export class Scanner implements OnigScanner {
  readonly #address: number;

  constructor(patterns: readonly string[]) {
    const { api, store, options, syntax } = engine();
    const encoded = patterns.map((pattern) => Buffer.from(pattern));
    const storeList = (numbers: number[]) => store(new Uint8Array(Uint32Array.from(numbers).buffer));
    const each = encoded.map(store);
    const [addresses, lengths] = [storeList(each), storeList(encoded.map(({ length }) => length))];
    this.#address = api.createOnigScanner(addresses, lengths, patterns.length, options, syntax);
    for (const address of [...each, addresses, lengths]) api.ofree(address);
    // A pattern can be made of the text itself, such as the one that ends a here-document.
    if (this.#address === 0) throw new GrammarFailure('A pattern is not valid');
  }

  findNextMatchSync(text: Text, start: number): IOnigMatch | null {
    const { api } = engine();
    const from = text.offsets[start] ?? start;
    const result = api.findNextOnigScannerMatch(this.#address, text.id, text.address, text.size, from, 0);
    if (result === 0) return null;
    // The result is the pattern's index, the number of groups, and the start and end of each.
    const numbers = new Int32Array(api.memory.buffer, result);
    const indexAt = (place: number) => {
      const offset = numbers[place] ?? -1;
      return offset < 0 ? text.content.length : (text.indexes[offset] ?? offset);
    };
    const captureIndices = [];
    for (let group = 1; group <= (numbers[1] ?? 0); group++) {
      const [start, end] = [indexAt(2 * group), indexAt(2 * group + 1)];
      captureIndices.push({ start, end, length: end - start });
    }
    return { index: numbers[0] ?? 0, captureIndices };
  }

  dispose(): void {
    engine().api.freeOnigScanner(this.#address);
  }
}
