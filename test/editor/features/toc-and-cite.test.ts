import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { linkSync, mkdirSync, symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { editorTest, eventually } from '../../support/nvim';

const TEXT = '# Café\n```\n# no\n```\n## a|b%\n';
const entries = (list) =>
  `map(${list}, {_, e -> fnamemodify(bufname(e.bufnr), ':t') . ':' . e.lnum . ' ' . e.text})`;

editorTest(
  'toc lists the buffer in the location list',
  { files: { 'f.md': TEXT }, args: ['f.md'] },
  async (nvim) => {
    await nvim.command('UnobtrusiveFold toc');
    assert.deepEqual(await nvim.eval(entries('getloclist(0)')), ['f.md:1 # Café', 'f.md:5 ## a|b%']);
  },
);

const files = {
  'my [d]/a.md': Buffer.from(TEXT, 'latin1'),
  'my [d]/b.MD': Buffer.from(`\ufeff${TEXT.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'my [d]/c.py': '# # Code\ns = """\n# # no\n"""\n',
  'my [d]/d.md': '# saved\n',
  'my [d]/e.md': '# binary\0',
  'my [d]/node_modules/x.md': '# no\n',
};

editorTest('toc lists many files as they were saved, folded by file', { files }, async (nvim) => {
  symlinkSync('.', join(nvim.dir, 'my [d]/loop'));
  symlinkSync('nowhere', join(nvim.dir, 'my [d]/gone.md'));
  await nvim.command(
    "execute 'edit' fnameescape('my [d]/d.md')",
    "call setline(1, '# changed')",
    'UnobtrusiveFold toc my [d]/**/*',
  );
  await nvim.expect(nvim.folds, '1-2 3-4 5-5 6-6');
  const both = (name) => [`${name}:1 # Café`, `${name}:5 ## a|b%`];
  assert.deepEqual(await nvim.eval(entries('getqflist()')), [
    ...both('a.md'),
    ...both('b.MD'),
    'c.py:1 # Code',
    'd.md:1 # changed',
  ]);
  assert.match((await nvim.notices())[0], /skipped.*gone\.md/);
});

editorTest(
  'toc names an oversized file, and is not stopped by a pipe',
  { files: { 'a.md': TEXT } },
  async (nvim) => {
    truncateSync(nvim.write('huge.md', '# x\n'), 257 * 1024 * 1024);
    execFileSync('mkfifo', [join(nvim.dir, 'pipe')]);
    symlinkSync('pipe', join(nvim.dir, 'pipe.md'));
    await nvim.command('UnobtrusiveFold toc *.md');
    await nvim.expect(nvim.folds, '1-2');
    assert.match((await nvim.notices())[0], /over 256 MB: [^,]*huge\.md$/);
    await nvim.command('cdo s/$/!/ | update');
    assert.match(String(await nvim.call('readfile', 'a.md')), /^# Café!,.*# no,.*%!$/);
  },
);

editorTest('toc refuses over 100,000 files with their count, and quotes a glob without any', async (nvim) => {
  mkdirSync(join(nvim.dir, 'many'));
  const originals = ['a', 'b'].map((name) => nvim.write(name, ''));
  for (let at = 0; at <= 100_000; at++) linkSync(originals[at % 2], join(nvim.dir, `many/${at}.md`));
  for (const [glob, message] of [
    ['many/*.md', /"many\/\*.md" matches 100001 files/],
    ['no[ne', /"no\[ne"/],
  ]) {
    await nvim.command(`UnobtrusiveFold toc ${glob}`);
    await eventually(async () => assert.match((await nvim.notices()).at(-1), message));
  }
  assert.deepEqual(await nvim.call('getqflist'), []);
});

for (const keys of ['<C-c>', ':UnobtrusiveFold! toc<CR>']) {
  editorTest(`${keys} stops toc`, { files: { 'a.md': TEXT, 'b.md': '# b\n' } }, async (nvim) => {
    const pid = await nvim.hostPid();
    process.kill(pid, 'SIGSTOP');
    await nvim.command('UnobtrusiveFold toc a.md');
    await nvim.type(keys).finally(() => process.kill(pid, 'SIGCONT'));
    // This takes the host more round trips than toc has to its first entries.
    await nvim.command('edit b.md', 'UnobtrusiveFold toc', 'lclose', 'UnobtrusiveFold toc', 'lclose');
    assert.deepEqual(await nvim.eval("[getqflist(), winnr('$')]"), [[], 1]);
  });
}

editorTest('toc takes a folder, cuts long titles, and reads Vim help but no other text', async (nvim) => {
  const help = ['='.repeat(70), 'Intro *intro*'];
  nvim.write('d/e/help.txt', [...help, ' vim:ft=help']);
  nvim.write('d/plain.txt', help);
  nvim.write('d/long.md', `# ${'x'.repeat(299)}😀`);
  await nvim.command('UnobtrusiveFold toc d');
  await nvim.expect(
    () => nvim.eval(entries('getqflist()')),
    ['help.txt:1 # Intro', `long.md:1 # ${'x'.repeat(299)}`],
  );
});

const cite = async (nvim, base = '') =>
  (await nvim.call('unobtrusive_fold#cite', 0, base)).map(({ word, menu }) => `${word} ${menu}`);

editorTest(
  'citations come from the first place that has any',
  { args: ['doc.md'], files: { 'doc.md': 'see [@', 'package.json': '{"id":1}' } },
  async (nvim) => {
    nvim.write(
      '.home/DATA/pandoc/default.json',
      '[{"id":"csl","type":"book","issued":{"date-parts":[[1999]]}}]',
    );
    assert.deepEqual(await cite(nvim), ['csl 1999']);
    nvim.write('other.ris', 'TY  - BOOK\r\nID  - ris\r\nTI  - Two\r\n  lines\r\nER  - \r\n');
    assert.deepEqual(await cite(nvim), ['ris Two lines']);
    nvim.write('doc.mods', '<mods ID="m"><titleInfo><title>A &amp; B</title></titleInfo></mods>');
    assert.deepEqual(await cite(nvim), ['m A & B']);
    const bib = `@book{zed, TITLE = {The {Café}\n book}, author="Some Society"}\n@misc{broken, note = {oops\n@INBOOK{Abc, booktitle = "${'x'.repeat(99)}"}`;
    nvim.write('refs/my refs.BIB', Buffer.from(bib, 'latin1'));
    await nvim.call('append', 0, ['---', 'bibliography: "refs/my refs.BIB"', '---']);
    assert.deepEqual(await cite(nvim), [
      `Abc ${'x'.repeat(30)}…${'x'.repeat(29)}`,
      'broken ',
      'zed The Café book (Society)',
    ]);
    await nvim.command(
      "let b:unobtrusive_fold = {'cite': {'match_all': 1}}",
      'setlocal completefunc=unobtrusive_fold#cite',
    );
    await nvim.type('GAsociety<C-x><C-u><Esc>');
    assert.equal(await nvim.call('getline', '$'), 'see [@zed');
  },
);

editorTest('a bibliography reads alike however it was saved, or a message names the cause', async (nvim) => {
  const BIB = '@book{a,\n title = {Café été}\n}\n';
  const mods = '<?xml version="1.0" encoding="ISO-8859-2"?><mods ID="a"><title>Café été</title></mods>';
  const use = (name, content) =>
    nvim.lua(
      'vim.b.unobtrusive_fold = { cite = { files = ... } }',
      content ? nvim.write(name, content) : name,
    );
  for (const [name, content] of Object.entries({
    'bom.bib': `\ufeff${BIB}`,
    'crlf [1].BIB': BIB.replaceAll('\n', '\r\n'),
    'utf16.bib': Buffer.from(`\ufeff${BIB}`, 'utf16le'),
    'stray.bib': Buffer.concat([Buffer.from(BIB), Buffer.from([0xe9])]),
    'cr.ris': 'TY  - BOOK\rID  - a\rTI  - Café été\rER  - \r',
    'declared.xml': Buffer.from(mods, 'latin1'),
  })) {
    await use(name, content);
    assert.deepEqual(await cite(nvim), ['a Café été'], name);
  }
  assert.deepEqual(await nvim.notices(), []);
  for (const [name, content, cause] of [
    ['gone.bib', '', /gone\.bib.*no such file/],
    ['bad.json', '[{},]', /bad\.json.*JSON/],
  ]) {
    await use(name, content);
    await cite(nvim);
    await eventually(async () => assert.match((await nvim.notices()).at(-1), cause));
  }
});
