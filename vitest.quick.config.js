import { defineConfig } from 'vitest/config';
import full from './vitest.config.js';

// For use while working: no browser, terminal, host or fault injection, and no long property test.
const QUICK = [
  'layers',
  'blog/{files-as-saved,odd-names,undo,versions}',
  'build/{held-back,incremental,nothing-private-goes-out,photos,title-links}',
  'check/!(outside-links)',
  'cli/questions',
  'import/bodies',
  'markup/!(every-word)',
  'pictures/!(location)',
  'post/!(round-trips)',
  'preview/{attachments,server}',
  'session/body-file',
  'site/{feeds,home}',
];

export default defineConfig({ test: { ...full.test, include: QUICK.map((name) => `test/${name}.test.js`) } });
