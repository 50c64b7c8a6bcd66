import { resolve } from 'node:path';
import { oneLine } from '../../base/encoding.ts';
import { initBlog } from '../../blog/init.ts';
import { SETTINGS_FILE } from '../../blog/settings/settings.ts';
import { siteUrl } from '../../blog/settings/validation.ts';
import { FORMATS } from '../../post/formats.ts';
import { formatIn, type Invocation, namedBlog, usageError } from '../invocation.ts';
import { counted, tell } from '../terminal/output.ts';

export async function run(invocation: Invocation): Promise<void> {
  const root = resolve(invocation.text || namedBlog(invocation) || '.');
  const [title, address] = [invocation.value('title'), invocation.value('url')];
  const url = address && siteUrl(address);
  if (address && !url) throw usageError(`--url cannot be "${address}". Write it like https://example.org/notes`);

  const format = formatIn(invocation, FORMATS);
  const made = await initBlog(root, { title: title && oneLine(title), url, format, theme: invocation.flag('theme') });
  if (made.settings) tell(`Made a blog in ${root}. Its settings are in ${SETTINGS_FILE}.`);
  else tell(`${root} is a blog already, and its ${SETTINGS_FILE} was left as it is.`);
  if (format && !made.settings) tell(`For new posts in that format, set format = "${format}" there.`);
  if (invocation.flag('theme')) tell(`Copied ${counted(made.themeFiles, 'file')} of the theme into misc/.`);
  if (made.settings) tell(`${root === process.cwd() ? 'Now' : 'In that folder,'} try: np n My first post`);
}
