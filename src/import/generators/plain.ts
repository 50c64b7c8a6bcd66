// A folder of documents that shows no generator's signs.
import type { SiteGenerator } from '../generator.ts';
import { POSTS_FOLDER } from '../read/folders.ts';

export const plain: SiteGenerator = {
  name: undefined,
  recognise: {},
  settings: { staticFolders: ['static', 'assets'] },
  content: { isUnstructured: true },
  addresses: {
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
