import assert from 'node:assert/strict';
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { HUGE_LEXERS } from '../../support/huge-lexers';
import { editorTest, eventually, Nvim, root } from '../../support/nvim';

const DOCUMENT = ['# A', 'a', '## A1', 'a1', '# B', 'b'];
const HEAVY_JSON = [
  '[',
  ...Array(1200)
    .fill(['{', `"text": "${'x'.repeat(1000)}"`, '},'])
    .flat(),
  '1]',
];
const folded = {
  files: { 'f.md': DOCUMENT },
  args: ['f.md'],
  vimrc: ['autocmd FileType markdown UnobtrusiveFoldChar #'],
};

function isRunning(pid) {
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

const jobs = (nvim) => nvim.eval("len(filter(nvim_list_chans(), {_, chan -> chan.stream ==# 'job'}))");

async function killHost(nvim) {
  const [pid, channel] = [await nvim.hostPid(), await nvim.eval('unobtrusive_fold#channel()')];
  process.kill(pid, 'SIGKILL');
  await nvim.expect(() => nvim.call('jobwait', [channel], 0), [-3]);
}

async function suspendHost(nvim, context) {
  await nvim.update();
  const pid = await nvim.hostPid();
  process.kill(pid, 'SIGSTOP');
  context.after(() => isRunning(pid) && process.kill(pid, 'SIGKILL'));
  return pid;
}

editorTest(
  'an unused plugin starts no process and sets no option',
  { files: folded.files, args: ['f.md'] },
  async (nvim) => {
    assert.equal(await jobs(nvim), 0);
    assert.equal(await nvim.eval('&foldmethod'), 'manual');
  },
);

editorTest('a killed host comes back, and folds stay as they were', folded, async (nvim) => {
  await nvim.command('normal! zo3Gzo1Gzc5Gzo');
  await killHost(nvim);
  await nvim.command('call append(6, ["# C", "c"])');
  await nvim.expect(nvim.folds, '1-4 3-4 5-6 7-8');
  await nvim.command('normal! 1Gzo');
  assert.match(await nvim.closed(), /^(7-8)?$/);
  assert.deepEqual(await nvim.notices(), []);
});

editorTest('after three deaths in a minute the host stays down until update', folded, async (nvim) => {
  for (let death = 0; death < 3; death++) {
    await nvim.update();
    await killHost(nvim);
  }
  await nvim.command('call setline(5, "text")', 'normal! zR');
  assert.match((await nvim.notices()).join('\n'), /^[^\n]*keeps dying.*update[^\n]*$/);
  assert.equal(await jobs(nvim), 0);
  assert.equal(await nvim.folds(), '1-4 3-4 5-6');
  assert.equal(await nvim.currentFolds(), '1-6 3-6');
});

editorTest(
  'with a suspended host editing goes on, and folds catch up later',
  folded,
  async (nvim, context) => {
    const pid = await suspendHost(nvim, context);
    await nvim.type('zRGo# C<CR>c<Esc>zMzR');
    await nvim.command('call append(0, "x")');
    assert.equal(await nvim.folds(), '2-5 4-5 6-7');
    process.kill(pid, 'SIGCONT');
    await nvim.expect(nvim.folds, '2-5 4-5 6-7 8-9');
  },
);

editorTest('quitting ends even a suspended host', folded, async (nvim, context) => {
  const pid = await suspendHost(nvim, context);
  nvim.client.notify('nvim_command', ['quit']);
  await nvim.exited;
  await eventually(() => assert.ok(!isRunning(pid)));
});

editorTest('the host exits when the editor is killed', folded, async (nvim) => {
  await nvim.update();
  const pid = await nvim.hostPid();
  nvim.process.kill('SIGKILL');
  await nvim.exited;
  await eventually(() => assert.ok(!isRunning(pid)));
});

editorTest('a host that is stuck exits when the editor is killed', folded, async (nvim, context) => {
  const pid = await suspendHost(nvim, context);
  await nvim.command('call setline(5, "text")');
  await eventually(() => {
    const children = readFileSync(`/proc/${nvim.process.pid}/task/${nvim.process.pid}/children`, 'utf8');
    assert.equal(children.trim().split(' ').length, 2);
  });
  nvim.process.kill('SIGKILL');
  await nvim.exited;
  await eventually(() => assert.ok(!isRunning(pid)));
});

editorTest('a buffer can be wiped in mid-update', folded, async (nvim, context) => {
  const pid = await suspendHost(nvim, context);
  await nvim.command('call setline(5, "text")', 'bwipeout!');
  process.kill(pid, 'SIGCONT');
  await nvim.open(['# x', 'y']);
  assert.equal(await nvim.currentFolds(), '1-2');
  assert.deepEqual(await nvim.notices(), []);
});

async function expectOneMessage(nvim, pattern) {
  await nvim.open(DOCUMENT, 'markdown', 'UnobtrusiveFoldChar #');
  await nvim.open(DOCUMENT, 'markdown', 'UnobtrusiveFoldChar #');
  await nvim.type('ix<Esc>zR');
  await eventually(async () => assert.match((await nvim.notices())[0], pattern));
  assert.equal((await nvim.notices()).length, 1);
  assert.equal((await nvim.lines())[0], 'x# A');
}

editorTest('without Node there is one message with the fix', async (nvim) => {
  await nvim.command(`let $PATH = '${nvim.dir}'`);
  await expectOneMessage(nvim, /"node" was not found; install Node 20/);
});

editorTest('too old a Node gets one message with the fix', async (nvim) => {
  chmodSync(nvim.write('node', ['#!/bin/sh', '[ "$1" = --version ] && echo v16.3.0']), 0o755);
  await nvim.command(`let $PATH = '${nvim.dir}'`);
  await expectOneMessage(nvim, /Node 16 is too old; install Node 20/);
});

/** Has the plugin use a shell script as its Node; `$REAL` is the true one. */
async function useShim(nvim, ...lines) {
  chmodSync(nvim.write('bin/shim', ['#!/bin/sh', `REAL='${process.execPath}'`, ...lines]), 0o755);
  await nvim.command("let g:unobtrusive_fold = {'node': './bin/shim'}");
}

async function health(nvim) {
  await nvim.command('silent checkhealth unobtrusive_fold');
  return (await nvim.lines()).join(' ');
}

for (const [fault, script, said] of [
  [
    'fails',
    ['echo "No version is set for command node" >&2', 'exit 126'],
    /fails \(No version is set for command node\)/,
  ],
  ['fails without a word', ['exit 3'], /fails \(exit status 3\)/],
  ['prints on stdout', ['echo "Using node 20"', 'exec "$REAL" "$@"'], /prints "Using node 20" on stdout/],
  [
    'has a preload that prints',
    ['exec "$REAL" --import "data:text/javascript,console.log(42)" "$@"'],
    /prints "42" on stdout/,
  ],
  [
    'lacks its preload',
    ['NODE_OPTIONS="--require ./gone.js" exec "$REAL" "$@"'],
    /fails \(Error: Cannot find module/,
  ],
]) {
  editorTest(`a Node that ${fault} is quoted, with the option to set`, async (nvim) => {
    await useShim(nvim, ...script);
    const message = new RegExp(`${said.source}.*the option "node"`);
    await expectOneMessage(nvim, message);
    assert.match(await health(nvim), message);
  });
}

editorTest(
  "a project's own choice of Node does not reach the host",
  { files: { '.node-version': '16' } },
  async (nvim) => {
    await useShim(nvim, '[ -e .node-version ] && exit 1', 'exec "$REAL" "$@"');
    await nvim.open(DOCUMENT, 'markdown', 'UnobtrusiveFoldChar #');
    assert.equal(await nvim.currentFolds(), '1-4 3-4 5-6');
  },
);

editorTest('toc and heavy buffers outlive the folder that the editor started in', async (nvim) => {
  const start = dirname(nvim.write('start/f.md', DOCUMENT));
  await nvim.command(
    'syntax off',
    'cd start',
    'edit f.md',
    'UnobtrusiveFold enable',
    'UnobtrusiveFold update',
    'cd ..',
  );
  rmSync(start, { recursive: true });
  await nvim.command(`edit ${nvim.write('big.json', HEAVY_JSON)}`, 'UnobtrusiveFold enable');
  assert.match(await nvim.currentFolds(), /^1-3602 2-4 /);
  nvim.write('g.md', DOCUMENT);
  await nvim.command('UnobtrusiveFold toc g*.md');
  await nvim.expect(() => nvim.eval('len(getqflist())'), 3);
});

editorTest(
  "a relative folder of grammars is found from the editor's folder",
  {
    files: { 'mine/json/folds.scm': '(array) @fold' },
    vimrc: ["let g:unobtrusive_fold = {'syntax': {'folders': ['mine']}}"],
  },
  async (nvim) => {
    await nvim.open(['{', '"a": [', '1]', '}'], 'json', 'UnobtrusiveFold enable');
    assert.equal(await nvim.currentFolds(), '2-3');
  },
);

editorTest('an unbuilt plugin gets one message with the fix', async ({ dir }, context) => {
  const plugin = join(dir, 'plugin');
  for (const part of ['autoload', 'lua', 'plugin'])
    cpSync(join(root, part), join(plugin, part), { recursive: true });
  const nvim = await Nvim.start({ plugin });
  context.after(() => nvim.stop());
  await expectOneMessage(nvim, /not built; run :UnobtrusiveFold build/);
});

editorTest('a buffer over two million lines is refused before a host starts', async (nvim) => {
  await nvim.command(`edit ${nvim.write('huge.md', '\n'.repeat(2_000_001))}`, 'UnobtrusiveFoldChar #');
  await eventually(async () => assert.match((await nvim.notices())[0], /over 2,000,000 lines/));
  assert.equal(await jobs(nvim), 0);
  assert.equal(await nvim.eval('&foldmethod'), 'manual');
});

editorTest('files fold alike however they were saved', folded, async (nvim) => {
  const text = 'Café\n====\nété\n## B\nà\n# C\nx\n';
  const variants = {
    latin1: Buffer.from(text, 'latin1'),
    utf16: Buffer.from(`\ufeff${text}`, 'utf16le'),
    bom: `\ufeff${text}`,
    crlf: text.replaceAll('\n', '\r\n'),
    mixed: text.replaceAll('=\n', '=\r\n'),
    nul: text.replace('été', 'a\0# b'),
    long: text.replace('été', 'é'.repeat(5_000_000)),
  };
  await nvim.command('syntax off', 'filetype plugin off', 'set nowrap');
  for (const [name, content] of Object.entries(variants)) {
    await nvim.command(`edit ${nvim.write(`${name}.md`, content)}`);
    assert.equal(await nvim.currentFolds(), '1-5 4-5 6-7', name);
  }
  await nvim.command('edit ++enc=utf-8 ++bad=keep latin1.md');
  assert.equal(await nvim.currentFolds(), '1-5 4-5 6-7');
  await nvim.command('set noreadonly', 'call setline(4, ["\\xe9", "## B"])');
  assert.equal(await nvim.currentFolds(), '1-5 5-5 6-7');
});

editorTest(
  'a heavy buffer folds, follows edits and gives its thread up, beside a light one',
  folded,
  async (nvim) => {
    const threads = async () => readdirSync(`/proc/${await nvim.hostPid()}/task`).length;
    await nvim.update();
    const before = await threads();
    await nvim.command('syntax off', `split ${nvim.write('big.json', HEAVY_JSON)}`);
    await nvim.command('UnobtrusiveFold enable', 'wincmd w', 'call setline(5, "text")');
    assert.equal(await nvim.currentFolds(), '1-6 3-6');
    await nvim.command(
      'wincmd w',
      "call append(1, ['[', '],'])",
      'setlocal foldtext=unobtrusive_fold#text()',
    );
    assert.match(await nvim.currentFolds(), /^1-3604 2-3 4-6 .* 3601-3603$/);
    await nvim.command('normal! zM');
    await eventually(async () => assert.match(await nvim.call('foldtextresult', 1), /^\[ .* 3604 *$/));
    assert.ok((await threads()) > before);
    await nvim.command('bwipeout!');
    await nvim.expect(threads, before);
  },
);

for (const [how, grow] of [
  ['by an edit', '$read big.json'],
  ['on disk', 'call writefile(getline(1, "$") + readfile("big.json"), "f.json") | edit!'],
]) {
  const files = { 'f.json': ['[', '1]', '[', '2]'], 'big.json': HEAVY_JSON };
  editorTest(
    `a buffer that grows heavy ${how} gets a thread, and keeps its open folds`,
    { files, vimrc: ['syntax off'] },
    async (nvim) => {
      await nvim.command('edit f.json', 'UnobtrusiveFold enable', 'UnobtrusiveFold update', 'normal! zo');
      const threads = async () => readdirSync(`/proc/${await nvim.hostPid()}/task`).length;
      const before = await threads();
      await nvim.command(grow);
      assert.match(await nvim.currentFolds(), /^1-2 3-4 5-3606 6-8 /);
      assert.match(await nvim.closed(), /^3-4\b/);
      assert.ok((await threads()) > before);
      assert.deepEqual(await nvim.notices(), []);
    },
  );
}

editorTest('a buffer over 256 MB is refused before a host starts', async (nvim) => {
  await nvim.command('setlocal undolevels=-1');
  await nvim.lua(
    "local line = ('x'):rep(2 ^ 20) for _ = 1, 257 do vim.api.nvim_buf_set_lines(0, -1, -1, true, { line }) end",
  );
  await nvim.command('UnobtrusiveFold enable');
  await eventually(async () => assert.match((await nvim.notices())[0], /over 256 MB/));
  assert.equal(await jobs(nvim), 0);
});

editorTest(
  'grammars with huge lexers leave the host under 200 MB',
  { files: HUGE_LEXERS, vimrc: ['syntax off'] },
  async (nvim) => {
    for (const name of Object.keys(HUGE_LEXERS)) {
      await nvim.command(`edit ${name}`, 'UnobtrusiveFold enable');
      assert.match(await nvim.currentFolds(), /^2-4 /, name);
    }
    const pid = await nvim.hostPid();
    // V8 optimises in the background.
    const threads = () =>
      readdirSync(`/proc/${pid}/task`).map((id) => readFileSync(`/proc/${pid}/task/${id}/stat`));
    await eventually(() => assert.doesNotMatch(threads().join(), /\) R /));
    const peakKb = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]);
    assert.ok(peakKb < 200 * 1024, `${peakKb} kB`);
  },
);

editorTest('short and long edits that are sent together each reach their lines', async (nvim) => {
  await nvim.open(Array(9).fill('text'), 'markdown', 'UnobtrusiveFold enable');
  await nvim.update();
  await nvim.command(
    `call setline(2, '# a') | call setline(5, '# ' . repeat('é', 5000)) | call setline(8, '## c')`,
  );
  assert.equal(await nvim.currentFolds(), '2-4 5-9 8-9');
});

editorTest("an update leaves LuaJIT's compiler as the user has it", async (nvim, context) => {
  if (!(await nvim.lua('return jit ~= nil'))) return context.skip('this Neovim has no LuaJIT');
  await nvim.open(['# a', 'text'], 'markdown', 'UnobtrusiveFold enable');
  await nvim.update();
  for (const [state, line, folds] of [
    ['on', '## b', '1-4 3-4'],
    ['off', '# b', '1-2 3-4'],
  ]) {
    await nvim.lua(`jit.${state}()`);
    await nvim.call('setline', 3, [line, 'text']);
    assert.equal(await nvim.currentFolds(), folds);
    assert.equal(await nvim.lua('return (jit.status())'), state === 'on');
  }
});
