import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import {
  chmodSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { editorTest, eventually, Nvim } from '../../support/nvim';

const CACHE = '.home/CACHE/nvim/unobtrusive-fold';
const files = {
  'f.md': ['# Secret', 'body', '## Inner', 'body', '# Other', 'body'],
  'f.c': ['#include <a.h>', '#include <b.h>', 'int f(void) {', '  return 1;', '}'],
  // A Node that never answers, so that any folds are from the cache.
  mute: ['#!/bin/sh', 'exec cat >/dev/null'],
};
const setup = (options = '') => `lua require('unobtrusive_fold').setup({ auto = true, ${options} })`;

async function another({ dir }, context, { vimrc = [setup()], args = ['f.md'], mute = false } = {}) {
  chmodSync(join(dir, 'mute'), 0o755);
  const node = `let g:unobtrusive_fold = {'node': '${mute ? './mute' : 'node'}'}`;
  const nvim = await Nvim.start({ dir, args, vimrc: [node, ...vimrc], ui: [60, 12] });
  context.after(() => nvim.stop());
  return nvim;
}

const entries = ({ dir }) =>
  existsSync(join(dir, CACHE)) ? readdirSync(join(dir, CACHE)).map((name) => join(dir, CACHE, name)) : [];

/** Opens a file, and returns when the host has dealt with the cache. */
async function visit(home, context, options) {
  const nvim = await another(home, context, options);
  await nvim.lua("require('unobtrusive_fold').folds()");
  return nvim;
}

/** The frames that show the file's text with no closed fold. */
const unfoldedFrames = async (nvim) => {
  await eventually(() => assert.match(nvim.screen.lines.join('\n'), /^\+--/m));
  return nvim.screen.frames.filter(
    (rows) => /Secret|include/.test(rows[0]) && !rows.some((row) => row.startsWith('+--')),
  );
};

editorTest(
  'the host starts ahead of a file that auto will fold, and of no other',
  { files },
  async (home, context) => {
    const count = "len(filter(nvim_list_chans(), {_, chan -> chan.stream ==# 'job'}))";
    // Sourced after the vimrc and this plugin, and before any file is read.
    home.write('next/plugin/count.vim', `let g:jobs += [${count}]`);
    const jobs = async (lines, ...args) => {
      const vimrc = [...lines, `let g:jobs = [${count}]`, `set runtimepath+=${home.dir}/next`];
      return (await another(home, context, { vimrc, args })).eval('g:jobs');
    };
    const [atOnce, afterVimrc, never] = [
      [1, 1],
      [0, 1],
      [0, 0],
    ];
    const load = 'runtime plugin/unobtrusive_fold.vim';
    assert.deepEqual(await jobs(['set foldlevelstart=0', setup()], 'f.c'), atOnce);
    assert.deepEqual(await jobs([setup("start = 'definitions'")], 'f.c'), atOnce);
    assert.deepEqual(await jobs([load, setup()], 'f.c'), atOnce);
    assert.deepEqual(await jobs(['let g:unobtrusive_fold.auto = 1', load], 'f.c'), atOnce);
    assert.deepEqual(await jobs([setup()], 'f.c'), afterVimrc);
    assert.deepEqual(await jobs(['unlet g:unobtrusive_fold', setup()], 'f.c'), afterVimrc);
    assert.deepEqual(await jobs([setup()]), never);
    assert.deepEqual(await jobs(['set foldlevelstart=99', setup()], 'f.c'), never);
    assert.deepEqual(await jobs([setup(), 'set foldlevelstart=99'], 'f.c'), never);
    assert.deepEqual(await jobs([setup(), 'set foldlevel=99'], 'f.c'), never);
    assert.deepEqual(await jobs([setup('auto = false')], 'f.c'), never);
    assert.deepEqual(await jobs([setup("exclude_filetypes = { 'c' }")], 'f.c'), never);
  },
);

for (const [way, vimrc, args, closed] of [
  ['auto', [setup()], ['f.md'], '1-4 5-6'],
  ['close_kinds', [setup("close_kinds = { 'imports' }"), 'set foldlevel=99'], ['f.c'], '1-2'],
  ['start', [setup("start = 'definitions'")], ['f.c'], '1-2 3-5'],
  ['a command', ['autocmd FileType markdown UnobtrusiveFoldChar #'], ['f.md'], '1-4 5-6'],
  ['expr()', ['set foldmethod=expr foldexpr=unobtrusive_fold#expr()'], ['f.md'], '1-4 5-6'],
]) {
  editorTest(
    `by ${way}, the first frame is folded, and needs no host the second time`,
    { files },
    async (home, context) => {
      assert.deepEqual(await unfoldedFrames(await visit(home, context, { vimrc, args })), []);
      const nvim = await another(home, context, { vimrc, args });
      assert.deepEqual(await unfoldedFrames(nvim), []);
      await nvim.update();
      assert.equal(await nvim.closed(), closed);

      const alone = await another(home, context, { vimrc, args, mute: true });
      assert.deepEqual(await unfoldedFrames(alone), []);
      assert.equal(await alone.closed(), closed);
    },
  );
}

editorTest("an entry holds no text, and is its owner's alone", { files }, async (home, context) => {
  await visit(home, context);
  const [entry] = entries(home);
  assert.match(entry, /\/\d+\.folds$/);
  assert.doesNotMatch(
    readFileSync(entry, 'utf8'),
    new RegExp(`Secret|body|f\\.md|${Buffer.from('Secret').toString('hex')}`),
  );
  assert.deepEqual(
    [entry, join(home.dir, CACHE)].map((path) => statSync(path).mode & 0o777),
    [0o600, 0o700],
  );
});

const WORDED = {
  'f.c': [
    '#include <a.h>',
    '#include <b.h>',
    '/* Sécret 4711',
    ' * goes on. */',
    'int\tsecret(int a,',
    '  int b) {',
    '}',
  ],
  'f.md': ['# A *secret* 4711', 'body', '# Other', 'body'],
};
const rowsOf = async (nvim) => {
  await eventually(() => assert.match(nvim.screen.lines.join('\n'), /ecret/));
  return nvim.screen.frames.find((rows) => /ecret/.test(rows.join())).slice(0, 4);
};

for (const [file, text, ...more] of [
  ['f.c', "preset = 'quiet'"],
  ['f.c', "preset = 'pretty'"],
  ['f.md', "preset = 'quiet'", 'syntax on', 'set conceallevel=2'],
]) {
  editorTest(
    `with ${text}, ${file} gets its fold text without a host, from an entry that holds none of it`,
    { files: { ...files, ...WORDED } },
    async (home, context) => {
      const options = { vimrc: [setup(`text = { ${text} }`), ...more], args: [file] };
      const rows = await rowsOf(await another(home, context, options));
      assert.match(rows[0], /2 (imports|lines)/);
      await eventually(() => assert.match(readFileSync(entries(home)[0], 'utf8'), /parts/));
      assert.doesNotMatch(readFileSync(entries(home)[0], 'utf8'), /ecret|goes|Other|[" ]4711[" ]/);
      assert.deepEqual(await rowsOf(await another(home, context, { ...options, mute: true })), rows);
    },
  );
}

editorTest('remembered fold text serves only the options that made it', { files }, async (home, context) => {
  const first = await another(home, context, { vimrc: [setup("text = { preset = 'quiet' }")] });
  assert.equal((await rowsOf(first))[0], '# Secret  4 lines');
  await eventually(() => assert.match(readFileSync(entries(home)[0], 'utf8'), /parts/));
  const second = await another(home, context, { vimrc: [setup("text = { preset = 'pretty' }")] });
  assert.match((await rowsOf(second))[0], /•/);
});

editorTest("what a user's function adds to fold text is not remembered", { files }, async (home, context) => {
  const vimrc = [setup("text = { right = { function() return '(4711)' end } }")];
  const nvim = await another(home, context, { vimrc });
  assert.match((await rowsOf(nvim))[0], /\(4711\)/);
  await nvim.idle();
  await nvim.lua("require('unobtrusive_fold').folds()");
  assert.doesNotMatch(readFileSync(entries(home)[0], 'utf8'), /\(4711/);
});

async function leave(nvim, command) {
  await nvim.command(command);
  nvim.client.notify('nvim_command', ['qall']);
  await nvim.exited;
}

editorTest(
  'with persist, folds, cursor and fold text come back without a host',
  { files },
  async (home, context) => {
    const vimrc = [setup("persist = true, text = { preset = 'quiet' }")];
    const first = await visit(home, context, { vimrc });
    await first.command("call append(0, ['# New', 'x']) | write");
    await first.update();
    await leave(first, 'execute "normal! 1Gzc3Gzoj" | redraw');
    const alone = await another(home, context, { vimrc, mute: true });
    assert.deepEqual(await rowsOf(alone), ['# New  2 lines', '# Secret', 'body', '## Inner  2 lines']);
    assert.deepEqual([await alone.closed(), await alone.eval("line('.')")], ['1-2 5-6 7-8', 4]);

    const jumped = await visit(home, context, { vimrc, args: ['+1', 'f.md'] });
    assert.deepEqual([await jumped.closed(), await jumped.eval("line('.')")], ['1-2 5-6 7-8', 1]);
  },
);

editorTest('with persist, an entry older than the state is not used', { files }, async (home, context) => {
  const vimrc = [setup('persist = true')];
  await leave(await visit(home, context, { vimrc }), 'normal! zo');
  const [entry] = entries(home);
  const older = readFileSync(entry);
  await leave(await visit(home, context, { vimrc }), 'normal! zc5Gzo');
  writeFileSync(entry, older);
  assert.equal(await (await visit(home, context, { vimrc })).closed(), '1-4');
});

editorTest(
  'with persist, a visit that ends before the host answers is saved',
  { files },
  async (home, context) => {
    const vimrc = [setup('persist = true')];
    await leave(await visit(home, context, { vimrc }), 'normal! zo');
    await leave(await another(home, context, { vimrc, args: [] }), 'edit f.md | call cursor(5, 1) | enew');
    assert.equal(await (await visit(home, context, { vimrc })).eval("line('.')"), 5);
  },
);

editorTest('cache = false writes nothing and reads nothing', { files }, async (home, context) => {
  const off = [setup('cache = false')];
  await visit(home, context, { vimrc: off });
  assert.deepEqual(entries(home), []);
  await visit(home, context);
  assert.equal(await (await another(home, context, { vimrc: off, mute: true })).folds(), '');
});

editorTest('another text or other settings find no entry', { files }, async (home, context) => {
  await visit(home, context);
  const folds = async (vimrc) => (await another(home, context, { vimrc, mute: true })).folds();
  assert.equal(await folds([setup('min_level = 2')]), '');
  home.write('f.md', files['f.md'].with(2, 'Inner ##'));
  assert.equal(await folds([setup()]), '');
});

editorTest('a damaged entry is ignored, and replaced', { files }, async (home, context) => {
  await visit(home, context);
  const [entry] = entries(home);
  const sound = readFileSync(entry, 'utf8');
  for (const damage of [
    () => writeFileSync(entry, sound.slice(0, -9)),
    () => writeFileSync(entry, sound.replace(/"steps":"../, '"steps":"7f')),
    () => writeFileSync(entry, Buffer.alloc(sound.length)),
    () => execFileSync('mkfifo', [entry]),
  ]) {
    rmSync(entry);
    damage();
    const nvim = await visit(home, context);
    assert.equal(await nvim.folds(), '1-4 3-4 5-6');
    assert.deepEqual(await nvim.notices(), []);
    assert.equal(readFileSync(entry, 'utf8'), sound);
  }
});

editorTest(
  "an entry that has become wrong ends with the host's first answer",
  { files },
  async (home, context) => {
    const options = { vimrc: [setup("syntax = { folders = 'mine' }")], args: ['f.c'] };
    assert.equal(await (await visit(home, context, options)).folds(), '1-2 3-5');
    home.write('mine/c/folds.scm', '(comment) @fold');
    const nvim = await another(home, context, options);
    await nvim.expect(nvim.folds, '1-2');
    await nvim.lua("require('unobtrusive_fold').folds()");
    assert.equal(await (await another(home, context, { ...options, mute: true })).folds(), '1-2');
  },
);

editorTest(
  'keys and edits straight after a start from the cache see right folds',
  { files },
  async (home, context) => {
    await visit(home, context);
    const nvim = await another(home, context, {
      args: ['f.md', "+call append(0, ['# New', 'x'])", '+normal! 3Gzo'],
    });
    await nvim.update();
    assert.equal(await nvim.folds(), '1-2 3-6 5-6 7-8');
    assert.match(await nvim.closed(), /^(1-2 )?5-6 7-8$/);
    assert.equal(await nvim.lua("return require('unobtrusive_fold').breadcrumb()"), 'Secret');
  },
);

editorTest(
  'the entries used longest ago make room, and other files stay',
  { files },
  async (home, context) => {
    const old = Array.from({ length: 600 }, (_, at) =>
      home.write(`${CACHE}/${String(at).padStart(14, '0')}.folds`, 'x'),
    );
    for (const [at, file] of old.entries()) utimesSync(file, at + 1, at + 1);
    const other = home.write(`${CACHE}/notes.txt`, 'x');
    utimesSync(other, 0, 0);
    await visit(home, context);
    assert.equal(entries(home).length, 501);
    assert.deepEqual([old[0], old[599], other].map(existsSync), [false, true, true]);
  },
);

editorTest('a cache folder that cannot be written is no fault', { files }, async (home, context) => {
  home.write(CACHE, 'a file in the way');
  const nvim = await visit(home, context);
  assert.equal(await nvim.folds(), '1-4 3-4 5-6');
  assert.deepEqual(await nvim.notices(), []);
});

for (const options of ["close_kinds = { 'imports', 'function' }", "start = 'definitions'"]) {
  editorTest(
    `with ${options}, a jump opens the same folds from the cache`,
    { files },
    async (home, context) => {
      const jump = { vimrc: [setup(options), 'set foldlevel=99'], args: ['+4', 'f.c'] };
      for (const time of ['first', 'second']) {
        const nvim = await visit(home, context, jump);
        await nvim.idle();
        assert.equal(await nvim.closed(), '1-2', time);
      }
    },
  );
}
