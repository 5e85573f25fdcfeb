import assert from 'node:assert/strict';
import { join } from 'node:path';
import { editorTest, root } from '../support/nvim';

const SERVER = join(root, 'node_modules/vscode-json-languageserver/bin/vscode-json-languageserver');
const options = { files: { 'f.json': ['{', '"a": [', '1,', '2', ']', '}'] }, args: ['f.json'] };

/** Starts the real server, and returns a way to signal it. */
async function startServer(nvim, context) {
  await nvim.lua(
    `local config = { name = 'json', cmd = { 'sh', '-c', 'echo $$ > pid; exec node "$0" --stdio', ... } }
     config.on_init = function() _G.serving = true end
     if vim.lsp.start then vim.lsp.start(config) else vim.lsp.buf_attach_client(0, vim.lsp.start_client(config)) end`,
    SERVER,
  );
  await nvim.expect(() => nvim.lua('return serving'), true);
  const pid = Number((await nvim.call('readfile', 'pid'))[0]);
  const signal = (name) => process.kill(pid, name);
  context.after(() =>
    Promise.resolve('SIGKILL')
      .then(signal)
      .catch(() => undefined),
  );
  return signal;
}

editorTest("a language server's ranges merge in when they come", options, async (nvim, context) => {
  await nvim.command('UnobtrusiveFold enable lsp marker');
  assert.equal(await nvim.currentFolds(), '');
  await startServer(nvim, context);
  await nvim.expect(nvim.folds, '1-5 2-4');
  await nvim.command("call append(5, [', \"b\": [', '3', ']'])");
  await nvim.expect(nvim.folds, '1-8 2-4 6-7');
});

editorTest('close_kinds closes them once, wherever the cursor is', options, async (nvim, context) => {
  await nvim.command("let g:unobtrusive_fold = {'close_kinds': ['array']}", 'set foldlevel=9', '3');
  await nvim.command('UnobtrusiveFold enable lsp', 'UnobtrusiveFold update');
  await startServer(nvim, context);
  await nvim.expect(nvim.closed, '2-4');
  await nvim.command('normal! zo', "call append(5, [', \"b\": [', '3', ']'])");
  await nvim.expect(nvim.folds, '1-8 2-4 6-7');
  assert.equal(await nvim.closed(), '');
});

for (const [state, name] of [
  ['hung', 'SIGSTOP'],
  ['dead', 'SIGKILL'],
]) {
  editorTest(
    `a ${state} server delays no other source, and its folds move along`,
    options,
    async (nvim, context) => {
      await nvim.command('UnobtrusiveFold enable lsp marker');
      const signal = await startServer(nvim, context);
      await nvim.expect(nvim.folds, '1-5 2-4');
      signal(name);
      await nvim.command("call append(0, ['// {{{', '// }}}'])");
      assert.equal(await nvim.currentFolds(), '1-2 3-7 4-6');
    },
  );
}
