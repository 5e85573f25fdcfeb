-- The suggested keys, for those who set `keys`.
local buffers = require('unobtrusive_fold.buffer')
local views = require('unobtrusive_fold.window.views')

local M = {}

local KEYS = {
  [']]'] = 'next-visible',
  ['[['] = 'previous-visible',
  zJ = 'next',
  zK = 'previous',
  zU = 'parent',
  ['z<'] = 'promote',
  ['z>'] = 'demote',
  ['z<Up>'] = 'move-up',
  ['z<Down>'] = 'move-down',
  ['z<Tab>'] = 'cycle',
  zV = 'focus',
  zI = 'preview',
  iz = 'inner',
  az = 'around',
  zf = 'create',
  zd = 'delete',
}

function M.consider()
  for key, name in pairs(KEYS) do
    local plug = ('<Plug>(unobtrusive-fold-%s)'):format(name)
    for _, mode in ipairs({ 'n', 'x', 'o' }) do
      local map = vim.fn.maparg(plug, mode, false, true)
      if map.lhs and (key == 'zf' or key == 'zd') then
        local function ours_or_own()
          local buffer = buffers.current()
          return (views.wants_ours() or (buffer and views.is_active(buffer))) and plug or key
        end
        vim.keymap.set(mode, key, ours_or_own, { buffer = true, remap = true, expr = true, desc = map.desc })
      elseif map.lhs then
        vim.keymap.set(mode, key, plug, { buffer = true, remap = true, desc = map.desc })
      end
    end
  end
end

return M
