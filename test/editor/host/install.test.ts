import assert from 'node:assert/strict';
import { execFileSync, execSync } from 'node:child_process';
import {
  appendFileSync,
  chmodSync,
  copyFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { LANGUAGES } from '../../../src/languages';
import { editorTest, eventually, Nvim, root } from '../../support/nvim';

const NAME = 'unobtrusive-fold.nvim';
const MAX_MB = 75;
const SLOW = { timeout: 600_000 };
const README = readFileSync(join(root, 'README.md'), 'utf8');

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, stdio: 'pipe' }).toString();

/** A repository of the project as it is now, committed or not. */
const origin = join(mkdtempSync(join(tmpdir(), 'fold-')), NAME);
before(() => {
  cpSync(root, origin, { recursive: true, filter: (path) => !/\/(node_modules|\.git)$/.test(path) });
  run(origin, 'git', 'init');
  run(origin, 'git', 'add', '.');
  run(origin, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '-m', 'Test');
});
after(() => rmSync(join(origin, '..'), { recursive: true }));

function clone({ dir }, into = NAME) {
  run(dir, 'git', 'clone', origin, into);
  return join(dir, into);
}

/** A clone that is built, with the packages of the tests in place of its own. */
function builtClone(home) {
  const plugin = clone(home);
  symlinkSync(join(root, 'node_modules'), join(plugin, 'node_modules'));
  run(plugin, process.execPath, 'scripts/build.mjs');
  return plugin;
}

async function start(context, options) {
  const nvim = await Nvim.start(options);
  context.after(() => nvim.stop());
  return nvim;
}

const showCode = (nvim) => nvim.open(['class A {', '  int b;', '}'], 'cs', 'UnobtrusiveFold enable');

async function expectFolds(nvim) {
  await showCode(nvim);
  assert.equal(await nvim.currentFolds(), '1-3');
}

function expectLean(plugin, context) {
  const megabytes = Number.parseInt(run(plugin, 'du', '-sm'), 10);
  context.diagnostic(`${megabytes} MB`);
  assert.ok(megabytes <= MAX_MB, `${megabytes} MB`);
  assert.ok(!existsSync(join(plugin, 'node_modules/typescript')));
}

const expectNotice = (nvim, pattern) =>
  eventually(async () => assert.match((await nvim.notices()).join('\n'), pattern), SLOW.timeout);

/** Follows the message of a plugin that is not built, and sees the folds come by themselves. */
async function buildAsTold(nvim) {
  await showCode(nvim);
  await expectNotice(nvim, /; run :UnobtrusiveFold build$/);
  await nvim.command('UnobtrusiveFold build');
  await expectNotice(nvim, /the host is built|failed/);
  await nvim.expect(nvim.folds, '1-3');
}

editorTest('build.lua installs as lazy.nvim runs it, with progress', SLOW, async (home, context) => {
  const plugin = clone(home);
  await home.lua(
    `local build = coroutine.create(loadfile(...))
    while coroutine.status(build) ~= 'dead' do
      notices[#notices + 1] = select(2, assert(coroutine.resume(build)))
      vim.wait(10)
    end`,
    join(plugin, 'build.lua'),
  );
  assert.ok((await home.notices()).includes('installing packages'));
  await expectFolds(await start(context, { plugin }));
  expectLean(plugin, context);
});

for (const [way, command] of [
  ["the README's hook for vim-plug", /'do': '(.*?)'/.exec(README)[1]],
  ['npm ci in production', 'NODE_ENV=production npm ci --prefer-offline'],
]) {
  editorTest(`${way} installs`, SLOW, async (home, context) => {
    const plugin = clone(home);
    execSync(command, { cwd: plugin, stdio: 'pipe' });
    await expectFolds(await start(context, { plugin }));
    expectLean(plugin, context);
  });
}

editorTest('a plain package downloads nothing until build, and then folds', SLOW, async (home, context) => {
  const plugin = clone(home, `.home/DATA/nvim/site/pack/plugins/start/${NAME}`);
  const nvim = await start(context, { dir: home.dir, plugin: home.dir });
  await showCode(nvim);
  await nvim.update();
  assert.ok(!existsSync(join(plugin, 'node_modules')));
  await buildAsTold(nvim);
  assert.match((await nvim.notices()).join(), /installing packages.*building the host/);
  expectLean(plugin, context);
});

editorTest("the README's line for vim.pack installs", SLOW, async (home, context) => {
  if (!(await home.lua('return vim.pack ~= nil'))) return context.skip('this Neovim has no vim.pack');
  const line = /`(vim\.pack\.add.*?)\)`/.exec(README)[1].replace(/https:[^']*/, `file://${origin}`);
  const nvim = await start(context, { plugin: home.dir, vimrc: [`lua ${line}, { confirm = false })`] });
  await buildAsTold(nvim);
  expectLean(await nvim.lua('return vim.pack.get()[1].path'), context);
});

editorTest('after an update the host is rebuilt before it runs, once', SLOW, async (home, context) => {
  const plugin = builtClone(home);
  writeFileSync(join(plugin, 'dist/host.js'), 'throw new Error("the old build ran")');
  appendFileSync(join(plugin, 'src/host/main.ts'), '// updated\n');
  const first = await start(context, { plugin });
  await expectFolds(first);
  await first.expect(first.notices, ['unobtrusive-fold: the host was out of date, and has been rebuilt']);

  run(plugin, 'touch', 'src/host/main.ts');
  const second = await start(context, { plugin });
  await expectFolds(second);
  assert.deepEqual(await second.notices(), []);
});

editorTest('after CTRL-C in a rebuild, the folds still come', SLOW, async (home, context) => {
  const plugin = builtClone(home);
  appendFileSync(join(plugin, 'src/host/main.ts'), '// updated\n');
  const sign = join(home.dir, 'building');
  const slowOnce = `case $1 in *build.mjs) [ -e ${sign} ] || { touch ${sign}; exec sleep 60; } esac`;
  const node = home.write('node', ['#!/bin/sh', slowOnce, `exec '${process.execPath}' "$@"`]);
  chmodSync(node, 0o755);
  const vimrc = [`let g:unobtrusive_fold = {'node': '${node}'}`];
  const nvim = await start(context, { plugin, vimrc, files: { 'a.md': ['# A', 'a'] }, args: ['a.md'] });
  await nvim.request('nvim_input', ':UnobtrusiveFold enable<CR>');
  await eventually(() => assert.ok(existsSync(sign)));
  await nvim.type('<C-c>');
  await nvim.expect(nvim.folds, '1-2');
  assert.doesNotMatch((await nvim.notices()).join(), /out of date|failed/);
});

editorTest(
  'an update that needs packages names build, as do health and the doctor',
  SLOW,
  async (home, context) => {
    const plugin = builtClone(home);
    const lock = join(plugin, 'package-lock.json');
    writeFileSync(
      lock,
      readFileSync(lock, 'utf8').replace(/node_modules\/saxes": \{\s*"version": "/, (head) => `${head}9`),
    );
    const nvim = await start(context, { plugin });
    const told = /the host is out of date; run :UnobtrusiveFold build/;
    await showCode(nvim);
    await expectNotice(nvim, told);
    assert.match(await nvim.call('execute', 'UnobtrusiveFold doctor'), told);
    await nvim.command('silent checkhealth unobtrusive_fold');
    assert.match((await nvim.lines()).join(' '), told);
  },
);

editorTest('a clone made with core.autocrlf=true starts and folds', SLOW, async (home, context) => {
  run(home.dir, 'git', 'clone', '-c', 'core.autocrlf=true', origin, NAME);
  const plugin = join(home.dir, NAME);
  symlinkSync(join(root, 'node_modules'), join(plugin, 'node_modules'));
  const nvim = await start(context, { plugin });
  await expectFolds(nvim);
  assert.doesNotMatch(await nvim.call('execute', 'messages'), /E\d+:/);
});

editorTest('without npm, the build names it', SLOW, async (home, context) => {
  const plugin = clone(home);
  // A link would lead the build to the npm beside the real file.
  mkdirSync(join(home.dir, 'bin'));
  copyFileSync(process.execPath, join(home.dir, 'bin/node'));
  const nvim = await start(context, { plugin });
  await nvim.command(`let $PATH = '${home.dir}/bin'`, 'UnobtrusiveFold build');
  await expectNotice(nvim, /the build failed \("npm" does not run.*install it/);
});

editorTest("build.lua takes the Node of lazy.nvim's opts", async (home) => {
  const plugin = clone(home);
  const fault = await home.lua(
    `package.loaded['lazy.core.config'] = { plugins = { other = { dir = '/' }, ours = { dir = ..., opts = { node = 'my-node' } } } }
     package.loaded['lazy.core.plugin'] = { values = function(plugin, key) return plugin[key] end }
     return select(2, pcall(dofile, ... .. '/build.lua'))`,
    plugin,
  );
  assert.match(fault, /"my-node" was not found/);
});

editorTest('bytecode that this Node rejects is made again', SLOW, async (home, context) => {
  const plugin = builtClone(home);
  const [source, cache] = ['host.js', 'host.js.bytecode'].map((file) => join(plugin, 'dist', file));
  const { size } = statSync(cache);
  writeFileSync(cache, `${readFileSync(source)}from another Node`);
  await expectFolds(await start(context, { plugin }));
  await eventually(() => assert.ok(statSync(cache).size > size * 0.9));
  const accepted = `const { Script } = require('node:vm');
    require('node:vm').Script = function (...args) { console.log(new Script(...args).cachedDataRejected); process.exit(); };
    require('./dist/main.js');`;
  assert.equal(run(plugin, process.execPath, '--v8-pool-size=1', '--eval', accepted).trim(), 'false');
});

test('the build gathers the licences of what it bundles, and the docs list each grammar', () => {
  const texts = readFileSync(join(root, 'dist/LICENSES.txt'), 'utf8');
  for (const name of ['neovim', '@msgpack/msgpack', 'fast-glob', 'micromatch'])
    assert.match(texts, new RegExp(`^${name} \\S+ \\(\\w+\\)\n\n[^-]`, 'm'));
  const listed = readFileSync(join(root, 'docs/licences.md'), 'utf8');
  for (const { grammar } of LANGUAGES.filter(({ grammar }) => grammar))
    assert.ok(listed.includes(`\`${grammar.split('/').at(-1)}\``), grammar);
});

editorTest('a build that fails says why', SLOW, async (home, context) => {
  const plugin = clone(home);
  const env = { npm_config_offline: 'true', npm_config_cache: join(home.dir, 'empty') };
  const nvim = await start(context, { plugin, env });
  await nvim.command('UnobtrusiveFold build');
  await expectNotice(nvim, /the build failed \(.*ENOTCACHED/);
});

for (const way of ['tarball', 'git']) {
  editorTest(`installed by npm from a ${way} source, the plugin folds`, SLOW, async (home, context) => {
    const target = join(home.dir, 'target');
    mkdirSync(target);
    const pack = (source) => join(source, run(source, 'npm', 'pack', '--silent').trim().split('\n').at(-1));
    const spec = way === 'git' ? `git+file://${origin}` : pack(builtClone(home));
    run(target, 'npm', 'install', '--prefix', target, '--prefer-offline', spec);
    await expectFolds(await start(context, { plugin: join(target, 'node_modules', NAME) }));
  });
}

editorTest(
  "the manifest route works through Neovim's Node provider, on one host",
  async ({ dir }, context) => {
    const manifest = join(dir, 'rplugin.vim');
    const vimrc = [`let g:node_host_prog = '${join(root, 'node_modules/neovim/bin/cli.js')}'`];
    const open = (...args) => start(context, { vimrc, args, env: { NVIM_RPLUGIN_MANIFEST: manifest } });
    await (await open()).command('silent UpdateRemotePlugins');
    assert.equal(
      readFileSync(manifest, 'utf8').match(/'name': '(UnobtrusiveFold(Char|Comment|Expr|Text)|FoldDebug)'/g)
        .length,
      5,
    );

    for (const nvim of [await open(), await open('--noplugin', '-c', `source ${manifest}`)]) {
      await nvim.open(['= a', 'b', '  c'], 'text', 'UnobtrusiveFoldChar! =');
      await nvim.expect(nvim.folds, '1-3 2-3');
      assert.deepEqual(
        await nvim.eval(
          "[UnobtrusiveFoldExpr(2), rpcrequest(unobtrusive_fold#channel(), 'foldexpr', bufnr(), 2)]",
        ),
        ['>2', '>2'],
      );
      assert.equal(
        await nvim.eval(
          "len(filter(nvim_list_chans(), {_, chan -> chan.stream ==# 'job' && chan.mode ==# 'rpc'}))",
        ),
        1,
      );
    }

    const early = await open('--cmd', "let g:unobtrusive_fold = {'auto': 1}", manifest);
    await early.command('UnobtrusiveFoldComment');
    assert.equal(await early.eval("len(filter(nvim_list_chans(), {_, chan -> chan.stream ==# 'job'}))"), 1);
  },
);
