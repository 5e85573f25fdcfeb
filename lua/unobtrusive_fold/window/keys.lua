-- Notices fold commands and motions just before they run, typed or not, without mapping a key.
local M = {}

---@alias unobtrusive_fold.Trigger 'write'|'commands'|'motions'

---@type table<string, table<string, unobtrusive_fold.Trigger>>
local KEYS = { z = { j = 'motions', k = 'motions' }, ['['] = { z = 'motions' }, [']'] = { z = 'motions' } }
for key in ('aAcCimMnNoOrRvxX'):gmatch('.') do
  KEYS.z[key] = 'commands'
end

---@param group integer the augroup for the Ex commands
---@param listener fun(trigger: unobtrusive_fold.Trigger, keys?: string)
---@param after? fun() called at the first key after a fold command
function M.listen(group, listener, after)
  local previous, ran
  vim.on_key(function(key)
    if ran and after then
      pcall(after)
    end
    ran = false
    local first = previous
    local trigger = KEYS[first] and KEYS[first][key]
    previous = key
    if trigger and vim.api.nvim_get_mode().mode:find('^[nvV\22]') then
      -- An error would end the watch for good.
      local ok, err = pcall(listener, trigger, first .. key)
      previous, ran = nil, true
      if not ok then
        require('unobtrusive_fold.base.message').failed_update(err)
      end
    end
  end)
  vim.api.nvim_create_autocmd('CmdlineLeave', {
    group = group,
    pattern = ':',
    callback = function()
      local line = vim.fn.getcmdline()
      if not vim.v.event.abort and (line:find('fold[ocd]') or line:find('mk[vs]')) then
        listener('commands')
      end
    end,
  })
end

return M
