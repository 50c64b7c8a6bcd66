// Loads the files of the index, each once.
import {
  CALLBACK,
  type FileName,
  FORMAT,
  fileIn,
  type IndexFile,
  indexAddress,
  SUMMARY,
} from '../site/search/format.ts';

type Loaded = IndexFile<unknown>;

const loading = new Map<string, Promise<unknown>>();
const delivered = new WeakMap<Element, Loaded>();

Object.assign(window, {
  [CALLBACK]: (file: Loaded) => document.currentScript && delivered.set(document.currentScript, file),
});

function run(url: string): Promise<Loaded | undefined> {
  const script = Object.assign(document.createElement('script'), { src: url });
  script.setAttribute('charset', 'utf-8');
  return new Promise((resolve) => {
    for (const event of ['load', 'error']) {
      script.addEventListener(event, () => {
        script.remove();
        resolve(delivered.get(script));
      });
    }
    document.head.append(script);
  });
}

/** Unlike a script element, a fetch can tell the browser to check its cached copy. */
async function read(url: string, cache: RequestCache): Promise<Loaded | undefined> {
  if (!location.protocol.startsWith('http')) return run(url);
  const response = await fetch(url, { cache });
  return response.ok ? fileIn(await response.text()) : undefined;
}

async function contentOf({ name, version }: FileName): Promise<unknown> {
  const url = `${indexAddress(name)}?v=${version}`;
  // Nothing names the summary's build, so the host is always asked about it.
  const caches: RequestCache[] = name === SUMMARY ? ['no-cache'] : ['default', 'reload'];
  for (const cache of caches) {
    const file = await read(url, cache).catch(() => undefined);
    if (file?.version === version) return file.content;
  }
  throw new Error(`${url} is missing, or is of another build`);
}

/** After a failure it starts from the summary again, as the site may have been published anew. */
export function load<T>(file: FileName = { name: SUMMARY, version: String(FORMAT) }): Promise<T> {
  const key = file.name + file.version;
  const content =
    loading.get(key) ??
    contentOf(file).catch((error) => {
      for (const stale of [key, SUMMARY + FORMAT]) loading.delete(stale);
      throw error;
    });
  loading.set(key, content);
  return content as Promise<T>;
}
