import { namesIn } from '../../../blog/disk.ts';
import { withoutExtension } from '../../../post/formats.ts';
import { type Data, isData, type Parsed } from '../../read/data.ts';
import { readConfig } from '../../read/files.ts';

/** The built site is made for production, whose folder overrides the other. */
const CONFIG_FOLDERS = ['config/_default', 'config/production'];

export const CONFIG_FILES = ['', ...CONFIG_FOLDERS.map((folder) => `${folder}/`)].flatMap((folder) =>
  ['hugo', 'config'].flatMap((name) =>
    ['toml', 'yaml', 'yml', 'json'].map((extension) => `${folder}${name}.${extension}`),
  ),
);

/** Tables are merged key by key, whatever the keys' case. */
function merged(under: Data, over: Data): Data {
  const entries = new Map(Object.entries(under).map((entry) => [entry[0].toLowerCase(), entry]));
  for (const [key, value] of Object.entries(over)) {
    const [, earlier] = entries.get(key.toLowerCase()) ?? [];
    entries.set(key.toLowerCase(), [key, isData(earlier) && isData(value) ? merged(earlier, value) : value]);
  }
  return Object.fromEntries(entries.values());
}

/** A file there holds the one setting that it is named for, and `menus.fr.toml` that of one language. */
function settingsIn(root: string, folder: string): Data[] {
  return namesIn(`${root}/${folder}`).map((name) => {
    const { data } = readConfig(root, `${folder}/${name}`);
    const [key = '', language] = withoutExtension(name).split('.');
    const own =
      /^(?:hugo|config)$/.test(key) || (Object.keys(data).join() === key && key !== 'languages')
        ? data
        : { [key]: data };
    if (!language) return own;
    return { languages: { [language]: key === 'languages' ? data : own } };
  });
}

export function readSettings(root: string, configFile: string): Parsed {
  const main = readConfig(root, configFile);
  const all = [main.data, ...CONFIG_FOLDERS.flatMap((folder) => settingsIn(root, folder))];
  return { ...main, data: all.reduce(merged) };
}
