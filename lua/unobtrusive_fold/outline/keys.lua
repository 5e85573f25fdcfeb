-- The suggested keys, for those who set `keys`.
local actions = require('unobtrusive_fold.actions')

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
}

function M.consider()
  for key, name in pairs(KEYS) do
    local modes = vim.split(actions.all[name].modes, '')
    vim.keymap.set(modes, key, ('<Plug>(unobtrusive-fold-%s)'):format(name), { buffer = true, remap = true })
  end
end

return M
