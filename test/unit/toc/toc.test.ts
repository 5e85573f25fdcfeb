import assert from 'node:assert/strict';
import { relative, win32 } from 'node:path';
import { test } from 'node:test';
import { ContentsReader } from '../../../src/toc';
import { findFiles, splitGlob } from '../../../src/toc/glob';
import { folderWith } from '../../support/folder';

test('on Windows, no backslash reaches the glob library as a separator', () => {
  const folders = ['C:\\work', 'C:\\work\\docs', 'C:\\work\\docs\\(a)', 'D:\\n', '\\\\box\\share\\n'];
  const kindAt = (path) => (folders.includes(path) ? 'folder' : path.endsWith('\\a.md') ? 'file' : undefined);
  for (const [glob, base, patterns] of [
    ['docs\\**\\*.md', 'C:\\work\\docs', ['**/*.md']],
    ['.\\docs/(a)\\*.md', 'C:\\work\\docs\\(a)', ['*.md']],
    ['D:\\n\\*\\[b]\\*.md', 'D:\\n', ['*/[b]/*.md', '*/\\[b\\]/*.md']],
    ['\\\\box\\share\\n\\', '\\\\box\\share\\n', ['**']],
    ['docs\\..\\a.md', 'C:\\work\\a.md', []],
  ]) {
    assert.deepEqual(splitGlob(glob, 'C:\\work', win32, kindAt), { base, patterns }, glob);
  }
});

test('brackets and parentheses are text in folders that exist', async (context) => {
  const names = ['app/(shop)/[id]/a.md', 'app/(shop)/[id]/b.org', 'app/x/c.md', 'app/{y}/d.md'];
  const folder = folderWith(context, Object.fromEntries(names.map((name) => [name, ''])));
  for (const [glob, found] of [
    ['app/(shop)/[id]/*.md', [0]],
    ['app/\\(shop\\)/\\[id]', [0, 1]],
    ['app/(shop)/[id]/{a.md,b.org}', [0, 1]],
    ['**/(shop)/*/*.md', [0]],
    ['app/*/[id]/*.org', [1]],
    ['app/[wx]/*.md', [2]],
    ['app/{y}/*', [3]],
    ['app/x/c.md/*', []],
  ]) {
    const files = (await findFiles(glob, folder)).map((file) => relative(folder, file));
    assert.deepEqual(
      files,
      found.map((index) => names[index]),
      glob,
    );
  }
});

test('a glob that the library cannot take is refused in our words', async (context) => {
  const folder = folderWith(context, {});
  for (const glob of ['{1..5000}.md', '{a,b}'.repeat(40), `${'a'.repeat(70_000)}*`]) {
    await assert.rejects(findFiles(glob, folder), /^Error: ".*" is too long or has too many alternatives/);
  }
});

const contents = async (path, text) =>
  (await new ContentsReader({}).read(path, text.replaceAll('|', '\n'))).map(
    (entry) => `${entry.lnum} ${entry.text}`,
  );

test('code lists its classes and named functions, under its headings', async () => {
  const code = 'class A {|  m() {|    x(() => {|    });|  }|}|const f = () => {|};|const o = {|};';
  assert.deepEqual(await contents('a.js', code), ['1 # A', '2 ## m', '7 # f']);
  assert.deepEqual(await contents('a.js', `// # Part|${code}`), ['1 # Part', '2 ## A', '3 ### m', '8 ## f']);
});

test('an entry points at the heading, not at its anchor', async () => {
  assert.deepEqual(await contents('a.asc', '[[a]]|== A'), ['2 # A']);
});
