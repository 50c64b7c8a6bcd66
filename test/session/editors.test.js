import { symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { isToldToWait } from '../../src/session/editor-arguments.ts';
import { draft, makeBlog } from '../support/blog.js';
import { describeWith } from '../support/needs.js';
import { atTerminal, script } from '../support/terminal.js';

const PORT = ['--port', '0'];
const RECORD = 'printf "<%s>" "$@" >> given';

describe('a new post opens with the cursor below its header', () => {
  test.each([
    ['nano', '', '<+5><FILE>'],
    ['emacsclient', ' -nw', '<-nw><+5><FILE>'],
    ['code', ' --wait', '<--wait><--goto><FILE:5>'],
    ['subl.exe', '', '<FILE:5>'],
    ['kate', '', '<--line><5><FILE>'],
    ['unheard-of', '', '<FILE>'],
    ['nano', ' --', '<--><FILE>'],
  ])('in %s%s', (name, flags, given) => {
    const blog = makeBlog();
    blog.np('n', 'Tea', ...PORT, { env: { EDITOR: script(name, RECORD) + (flags || ' ""') } });
    expect(blog.read('given').replace('<>', '')).toBe(given.replace('FILE', blog.path('drafts/adoc/tea.adoc')));
  });

  test('in the editor that `editor` is a link to, but an old post is left to the editor', () => {
    const blog = makeBlog();
    const vim = script('vim.basic', RECORD);
    symlinkSync(vim, `${dirname(vim)}/editor`);
    const env = { EDITOR: `${dirname(vim)}/editor -x` };
    blog.np('n', 'Tea', '--format', 'md', ...PORT, { env });
    blog.np('e', 'Tea', ...PORT, { env });
    expect(blog.read('given').replaceAll(blog.path('drafts/md/'), '')).toBe('<-x><+7><tea.md><-x><tea.md>');
  });
});

describeWith('vim')('with vim', () => {
  test('the first words land in the body, and "edit again" opens at the fault', async () => {
    const blog = makeBlog();
    const np = atTerminal(blog, ['n', 'Tea', '--format', 'md', ...PORT], { EDITOR: 'vim -u NONE -i NONE -N' });
    await np.answer(/published: draft/, 'iFirst.\r\r[Dead](gone.html)\r\rLast.\x1b:wq\r');
    await np.answer(/tea\.md:9: [\s\S]*Save as draft\?/, 'e');
    await np.answer(/Last\./, 'ccMended.\x1b:4s/draft/someday/\r:wq\r');
    await np.answer(/tea\.md:4: [\s\S]*Edit again\?/, 'y');
    await np.answer(/Last\./, ':s/someday/draft/\r:wq\r');
    await np.answer(/Save as draft\?/, 'n');
    expect(await np.exited).toBe(0);
    expect(blog.read('published/md/tea.md')).toMatch(/^---\ntitle: Tea\n[\s\S]*---\nFirst\.\n\nMended\.\n\nLast\.\n$/);
  });
});

describe('an editor that is told to wait', () => {
  test.each(['open -W -a TextEdit', 'gvim -f', 'kate -b'])('ends the session when it returns: %s', async (command) => {
    const [name, ...flags] = command.split(' ');
    const blog = makeBlog({ 'drafts/adoc/tea.adoc': draft('Tea') });
    const editor = script(name, 'for file; do :; done; echo Written. >> "$file"');
    const np = atTerminal(blog, ['e', 'Tea', ...PORT], { EDITOR: [editor, ...flags].join(' ') });
    await np.answer(/Save as draft\?/, 'n');
    expect([await np.exited, blog.page('tea.html')]).toEqual([0, expect.stringContaining('Written.')]);
  });

  test.each([
    ['open -nW', true],
    ['open --wait-apps', true],
    ['open -b com.apple.TextEdit', false],
    ['open -f', false],
    ['mvim -f', true],
    ['vim -gf', true],
    ['gvim --remote-wait', true],
    ['gvim -b', false],
    ['gvim -w keys', false],
    ['kate --block', true],
    ['subl -w', true],
    ['subl -b', false],
  ])('%s: %s', (command, waits) => {
    const [name, ...flags] = command.split(' ');
    expect(isToldToWait(name, flags)).toBe(waits);
  });
});
