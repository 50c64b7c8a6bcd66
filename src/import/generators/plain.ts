// A folder of documents that shows no known generator's signs.
import { posix } from 'node:path';
import type { SiteGenerator } from '../generator.ts';
import { DATE_IN_NAME } from '../read/dates.ts';
import type { Document } from '../read/document.ts';
import { POSTS_FOLDER } from '../read/folders.ts';
import type { OldSite } from '../read/site.ts';

/** Those of generators that np does not know. Their posts may look like those of one that it does. */
const OTHER_SETTINGS = [
  String.raw`(?:[\w-]+[.-]|_)?(?:conf|config|settings)\.(?:[cm]?[jt]s|json|rb|py|ya?ml|toml|ini|edn)`,
  String.raw`(?:mkdocs|nanoc|_quarto|_cobalt|book|site)\.(?:ya?ml|toml|hs)`,
  String.raw`package\.json|.*\.lektorproject`,
];

const MARKER = new RegExp(`^(?:${OTHER_SETTINGS.join('|')})$`);

/** In a whole repository, such a file is more often a note to its developers than a page. */
function withheldBy({ files }: OldSite, { found, folders, name }: Document): string | undefined {
  const isLoose = !found && !DATE_IN_NAME.test(name) && !folders.some((folder) => POSTS_FOLDER.test(folder));
  return isLoose && files.some((file) => MARKER.test(file)) ? 'lack of front matter may have' : undefined;
}

export const plain: SiteGenerator = {
  name: undefined,
  recognise: { marker: MARKER },
  settings: { staticFolders: ['static', 'assets'] },
  content: { isUnstructured: true, withheldBy },
  body: { filesAt: (path) => [posix.join('public', path)] },
  addresses: {
    areGuesses: true,
    permalink: '/:file.html',
    // Where nothing says what the site's root was, the folder of posts is taken to stand in it.
    tokens(_, { path, folders }) {
      const top = folders.findLastIndex((folder) => POSTS_FOLDER.test(folder));
      return { file: path.split('/').slice(Math.max(0, top)).join('/') };
    },
    // An unknown generator may have made either of a Markdown file.
    fromPattern: (address, _, { format }) =>
      format === 'md' ? [address, address.replace(/(?:\/index)?\.html$/, '/')] : [address],
  },
};
