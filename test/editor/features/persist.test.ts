import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { editorTest, eventually, Nvim, root } from '../../support/nvim';

const DOCUMENT = [
  '# Install',
  'a',
  '## From source',
  'b',
  '## Notes',
  'some text',
  '# Use',
  'd',
  '## Notes',
  'e',
];
const vimrc = ["let g:unobtrusive_fold = {'auto': 1, 'persist': 1}"];
const FOLDER = '.home/STATE/nvim/unobtrusive-fold';
const files = { 'f.md': DOCUMENT, 'g.md': DOCUMENT };

const stateName = (nvim, name) =>
  `${FOLDER}/${createHash('sha256')
    .update(realpathSync(join(nvim.dir, name)))
    .digest('hex')}.json`;

async function another({ dir }, context, ...args) {
  const nvim = await Nvim.start({ dir, vimrc, args });
  context.after(() => nvim.stop());
  await nvim.update();
  return nvim;
}

function quit(nvim, command = 'qall') {
  nvim.client.notify('nvim_command', [command]);
  return nvim.exited;
}

editorTest('folds and cursor come back after the file gained sections', { files }, async (home, context) => {
  const first = await another(home, context, 'f.md');
  await first.command('normal! 7Gzo9Gzo7Gzc1Gzo5Gzoj3|');
  await quit(first);
  home.write('f.md', ['# New', 'x', '## Notes', 'y', ...DOCUMENT]);

  const second = await another(home, context, 'f.md');
  assert.equal(await second.closed(), '1-4 7-8 11-14');
  assert.deepEqual(await second.eval("[line('.'), col('.')]"), [10, 3]);
  await second.command('normal! 1Gzo11Gzo');
  assert.equal(await second.closed(), '3-4 7-8');
});

editorTest(
  'state comes back in the same editor, and for a buffer hidden at the end',
  { files },
  async (home, context) => {
    const first = await another(home, context, 'f.md');
    await first.command('set hidden', 'normal! zo', 'edit g.md', 'normal! 7Gzo', 'bwipeout');
    await eventually(() => readFileSync(join(home.dir, stateName(home, 'g.md'))));
    await first.command('edit g.md');
    await first.expect(first.closed, '1-6 9-10');
    await quit(first, 'quit');
    assert.equal(await (await another(home, context, 'f.md')).closed(), '3-4 5-6 7-10');
  },
);

editorTest(
  'a new fold around remembered ones hides none of them',
  { files: { 'a.py': ['# %% one', 'def f():', '  a', '# %% two', 'def g():', '  b'] } },
  async (home, context) => {
    const withoutCells =
      "lua require('unobtrusive_fold').setup({ auto = true, persist = true, sources = { 'syntax' } })";
    const first = await Nvim.start({ dir: home.dir, vimrc: [withoutCells], args: ['a.py'] });
    context.after(() => first.stop());
    await first.type('5Gzo');
    await quit(first);
    assert.equal(await (await another(home, context, 'a.py')).closed(), '2-3');
  },
);

editorTest('a version 1 file opens', { files, vimrc }, async (nvim) => {
  nvim.write(stateName(nvim, 'f.md'), readFileSync(join(root, 'test/samples/state/version-1.json')));
  await nvim.command('edit f.md');
  await nvim.expect(nvim.closed, '3-4 7-10');
  assert.deepEqual(await nvim.eval("[line('.'), col('.')]"), [6, 4]);
});

editorTest(
  'a damaged file is ignored, and a later version is left untouched',
  { files },
  async (home, context) => {
    const later = home.write(stateName(home, 'g.md'), '{"version":2,"other":true}');
    for (const damage of ['{"version":1,"folds":[["sec', 'null', '{"version":1,"folds":[[1]],"cursor":0}']) {
      home.write(stateName(home, 'f.md'), damage);
      const nvim = await another(home, context, 'f.md');
      assert.equal(await nvim.closed(), '1-6 7-10');
      await nvim.command('edit g.md', 'UnobtrusiveFold update');
      assert.deepEqual(await nvim.notices(), []);
      await quit(nvim);
      assert.equal(readFileSync(later, 'utf8'), '{"version":2,"other":true}');
    }
  },
);

editorTest('a pipe in place of the state file is ignored, and replaced', { files, vimrc }, async (nvim) => {
  const state = join(nvim.dir, stateName(nvim, 'f.md'));
  mkdirSync(join(nvim.dir, FOLDER), { recursive: true });
  execFileSync('mkfifo', [state]);
  await nvim.command('edit f.md');
  await nvim.expect(nvim.closed, '1-6 7-10');
  await nvim.command('enew');
  await eventually(() => assert.ok(statSync(state).isFile()));
});

editorTest(
  'editors that save at once, or are killed at it, leave whole files',
  { files },
  async (home, context) => {
    const editors = await Promise.all(
      ['f.md', 'f.md', 'g.md', 'f.md'].map((name) => another(home, context, name)),
    );
    for (const nvim of editors) await nvim.command('normal! zo');
    const victim = editors.pop();
    await victim.command('enew');
    await Promise.all([victim.stop(), ...editors.map((nvim) => quit(nvim))]);
    for (const name of readdirSync(join(home.dir, FOLDER)).filter((file) => file.endsWith('.json'))) {
      assert.equal(JSON.parse(readFileSync(join(home.dir, FOLDER, name), 'utf8')).folds.length, 5);
    }
    for (const name of ['f.md', 'g.md']) {
      assert.equal(await (await another(home, context, name)).closed(), '3-4 5-6 7-10');
    }
  },
);

editorTest(
  'a state folder that cannot be written raises nothing on opening',
  { files, vimrc },
  async (nvim) => {
    nvim.write(FOLDER, 'a file in the way');
    await nvim.command('edit f.md');
    assert.equal(await nvim.currentFolds(), '1-6 3-4 5-6 7-10 9-10');
    assert.deepEqual(await nvim.notices(), []);
    await nvim.command('enew');
    await eventually(async () => assert.match((await nvim.notices())[0], /cannot be remembered.*writable/));
  },
);

editorTest(
  'with a cold host, a jump to line 1 outranks the remembered cursor',
  { files },
  async (home, context) => {
    const first = await another(home, context, 'f.md');
    await first.command('normal! zR8G');
    await quit(first);
    home.write('errors', ['f.md:1:1: here']);
    for (const args of [['+1', 'f.md'], ['-q', 'errors'], ['f.md']]) {
      const nvim = await Nvim.start({ dir: home.dir, vimrc, args, ui: [60, 12] });
      context.after(() => nvim.stop());
      await nvim.update();
      assert.equal(await nvim.call('line', '.'), args.length > 1 ? 1 : 8, args.join(' '));
    }
  },
);
