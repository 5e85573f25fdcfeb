import assert from 'node:assert/strict';
import { join } from 'node:path';
import { editorTest, root } from '../../support/nvim';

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

const text = {
  files: { 'f.txt': ['a', 'b', 'c', 'd', 'e', 'f'] },
  args: ['f.txt', '+UnobtrusiveFold enable lsp'],
  vimrc: ['set foldlevel=9'],
};

/** Attaches a server with chosen answers, and returns its id once it has been asked or is ready to register. */
async function startScripted(nvim, name, script) {
  const id = await nvim.lua(
    `local capabilities = vim.lsp.protocol.make_client_capabilities()
     capabilities.textDocument.foldingRange = { dynamicRegistration = true }
     local config = { name = ..., cmd = { select(2, ...) }, capabilities = capabilities }
     local id = vim.lsp.start and vim.lsp.start(config) or vim.lsp.start_client(config)
     vim.lsp.buf_attach_client(0, id)
     return id`,
    name,
    process.execPath,
    join(root, 'test/support/language-server.mjs'),
    JSON.stringify(script),
  );
  await nvim.expect(() => nvim.lua('return vim.lsp.get_client_by_id(...).initialized', id), true);
  return id;
}

const heard = (nvim, method) => async () =>
  (await nvim.call('readfile', 'methods')).filter((line) => line.endsWith(method)).length;

editorTest(
  "each server's ranges count, whenever it attaches, and none removes another's",
  text,
  async (nvim) => {
    await startScripted(nvim, 'one', { answers: [[[1, 2]]] });
    await nvim.expect(nvim.folds, '1-2');
    await startScripted(nvim, 'empty', { answers: [[]] });
    await nvim.expect(async () => (await heard(nvim, 'foldingRange')()) >= 2, true);
    await startScripted(nvim, 'two', { answers: [[[4, 5]]] });
    await nvim.expect(nvim.folds, '1-2 4-5');
  },
);

editorTest(
  'a server is asked again after ContentModified, and null clears its ranges',
  text,
  async (nvim) => {
    await startScripted(nvim, 'one', { answers: [-32801, [[1, 2], null], null] });
    await nvim.expect(nvim.folds, '1-2');
    await nvim.command('call setline(6, "x")');
    await nvim.expect(nvim.folds, '');
    const [{ problem }] = await nvim.lua("return require('unobtrusive_fold').doctor()");
    assert.equal(problem, 'The language server one sent no ranges');
  },
);

for (const [what, answer] of [
  ['ServerCancelled', -32802],
  ['the empty answer of one that is loading', []],
]) {
  editorTest(`a server is asked again after ${what}`, text, async (nvim) => {
    await startScripted(nvim, 'one', { answers: [answer, answer, [[1, 2]]] });
    await nvim.expect(nvim.folds, '1-2');
  });
}

editorTest(
  "the doctor shows a server's error, and a capability that the client lacks",
  text,
  async (nvim) => {
    const id = await startScripted(nvim, 'one', { answers: [-32603] });
    const finding = async () => (await nvim.lua("return require('unobtrusive_fold').doctor()"))[0];
    const problem = 'The language server one fails to give ranges (it broke)';
    await nvim.expect(finding, { problem, fix: ':UnobtrusiveFold enable syntax' });
    await nvim.lua(
      `local client = vim.lsp.get_client_by_id(...)
     local capabilities = client.capabilities or client.config.capabilities
     capabilities.textDocument.foldingRange = nil`,
      id,
    );
    assert.match((await finding()).fix, /foldingRange capability/);
  },
);

editorTest('a request about older text is cancelled', text, async (nvim) => {
  await startScripted(nvim, 'one', { answers: ['never', [[1, 2]]] });
  await nvim.expect(heard(nvim, 'foldingRange'), 1);
  await nvim.command('call setline(6, "x")');
  await nvim.expect(nvim.folds, '1-2');
  assert.equal(await heard(nvim, 'cancelRequest')(), 1);
});

editorTest('a server that registers folding later is asked then', text, async (nvim, context) => {
  if (!(await nvim.call('has', 'nvim-0.10'))) return context.skip('Neovim ignores registrations');
  const id = await startScripted(nvim, 'late', { answers: [[[1, 2]]], registers: true });
  await nvim.lua("vim.lsp.get_client_by_id(...).rpc.notify('test/register')", id);
  await nvim.expect(nvim.folds, '1-2');
});
