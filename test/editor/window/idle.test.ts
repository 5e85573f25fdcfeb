import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as delay } from 'node:timers/promises';
import { eventually, Nvim } from '../../support/nvim';
import { sections } from '../../support/scenario';

/** Longer than any pause after which the plugin works. */
const QUIET_MS = 450;
const vimrc = [
  "lua require('unobtrusive_fold').setup({ auto = true, text = { preset = 'quiet' } })",
  // Told by a notification: a request would make the editor draw.
  "lua local notify = vim.rpcnotify; function vim.rpcnotify(...) notify(1, 'work') return notify(...) end",
  "lua local schedule = vim.schedule; function vim.schedule(f) vim.rpcnotify(1, 'work') schedule(f) end",
  "lua vim.api.nvim_set_decoration_provider(vim.api.nvim_create_namespace('spy'), " +
    "{ on_win = function() vim.rpcnotify(1, 'work') end })",
];

test('an idle editor draws, schedules and sends the host nothing, in any mode', async () => {
  const modes = [
    '',
    'vj',
    'V',
    'gh',
    'zoAx',
    'R',
    'd',
    'xd',
    ':%s/a/b',
    '/a',
    'i<C-o>',
    ':vimgrep /a/ %<CR>:copen<CR>V',
  ];
  await Promise.all(
    modes.map(async (keys) => {
      const nvim = await Nvim.start({
        files: { 'a.md': sections(500) },
        args: ['a.md'],
        vimrc,
        ui: [60, 20],
      });
      try {
        let work = 0;
        nvim.client.on('notification', (method) => method === 'work' && work++);
        await nvim.update();
        await nvim.request('nvim_input', `zo${keys}`);
        await eventually(() => assert.ok(work > 0));
        // Any event may start a circle.
        nvim.client.notify('nvim_eval', ['0']);
        await eventually(async () => {
          work = 0;
          await delay(QUIET_MS);
          assert.equal(work, 0, `after "${keys}"`);
        });
      } finally {
        await nvim.stop();
      }
    }),
  );
});
