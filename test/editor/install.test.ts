import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { editorTest, Nvim, root } from '../support/nvim';

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, stdio: 'pipe' }).toString();

for (const way of ['tarball', 'git']) {
  editorTest(
    `installed from a ${way} source, the plugin folds`,
    { timeout: 600_000 },
    async ({ dir }, context) => {
      const [source, target] = [join(dir, 'source'), join(dir, 'target')];
      cpSync(root, source, {
        recursive: true,
        filter: (path) => !/^\/(node_modules|\.git$)/.test(path.slice(root.length)),
      });
      mkdirSync(target);
      let spec = `git+file://${source}`;
      if (way === 'git') {
        run(source, 'git', 'init');
        run(source, 'git', 'add', '.');
        run(
          source,
          'git',
          '-c',
          'user.name=test',
          '-c',
          'user.email=test@example.invalid',
          'commit',
          '-m',
          'Test',
        );
      } else {
        run(source, 'npm', 'ci', '--prefer-offline');
        spec = join(source, run(source, 'npm', 'pack', '--silent').trim().split('\n').at(-1));
      }
      run(target, 'npm', 'install', '--prefix', target, '--prefer-offline', spec);
      const nvim = await Nvim.start({ plugin: join(target, 'node_modules/unobtrusive-fold.nvim') });
      context.after(() => nvim.stop());
      await nvim.open(['{"a": [', '1]}'], 'json', 'UnobtrusiveFold enable');
      assert.equal(await nvim.currentFolds(), '1-2');
    },
  );
}

editorTest(
  "the manifest route works through Neovim's Node provider, on one host",
  async ({ dir }, context) => {
    const manifest = join(dir, 'rplugin.vim');
    const start = async (...args) => {
      const vimrc = [`let g:node_host_prog = '${join(root, 'node_modules/neovim/bin/cli.js')}'`];
      const nvim = await Nvim.start({ vimrc, args, env: { NVIM_RPLUGIN_MANIFEST: manifest } });
      context.after(() => nvim.stop());
      return nvim;
    };
    await (await start()).command('silent UpdateRemotePlugins');
    assert.equal(
      readFileSync(manifest, 'utf8').match(/'name': '(UnobtrusiveFold(Char|Comment|Expr|Text)|FoldDebug)'/g)
        .length,
      5,
    );

    for (const nvim of [await start(), await start('--noplugin', '-c', `source ${manifest}`)]) {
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
  },
);
