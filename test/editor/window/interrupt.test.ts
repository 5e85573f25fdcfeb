import assert from 'node:assert/strict';
import { editorTest } from '../../support/nvim';
import { repeated, sections } from '../../support/scenario';

/** Fails the Ex command that `left` counts down to, as CTRL-C does. */
const INTERRUPTER = `
  local function counted(run)
    return function(...)
      left = left and left - 1
      if left == 0 then error('Keyboard interrupt') end
      return run(...)
    end
  end
  vim.api.nvim_command, vim.cmd = counted(vim.api.nvim_command), counted(vim.cmd)`;

for (const enabled of [1, 0]) {
  const files = { 'a.md': [...sections(2), ...repeated(5000, () => '')] };
  const options = { files, args: ['a.md'], vimrc: [`let &foldenable = ${enabled}`] };
  editorTest(
    `CTRL-C while folds are built leaves the options, with 'foldenable' ${enabled}`,
    options,
    async (nvim) => {
      await nvim.command('UnobtrusiveFold enable', 'UnobtrusiveFold update', '1foldopen');
      await nvim.lua(INTERRUPTER);
      let interruptions = 0;
      for (let missed = false; !missed; interruptions++) {
        // Another option makes the plugin build all folds anew.
        await nvim.lua(
          "local count = ...; vim.b.unobtrusive_fold = { fold_heading = count % 2 == 0 }; left = count; pcall(require('unobtrusive_fold').update)",
          interruptions + 1,
        );
        missed = await nvim.lua('local missed = left > 0; left = nil; return missed');
        await nvim.type('<Esc>');
        await nvim.update();
        assert.deepEqual(
          await nvim.eval('[&foldmethod, &foldenable]'),
          ['expr', enabled],
          `${interruptions}`,
        );
        assert.equal(await nvim.folds(), interruptions % 2 ? '1-3 4-5006' : '2-3 5-5006');
      }
      assert.ok(interruptions > 5);
    },
  );
}
