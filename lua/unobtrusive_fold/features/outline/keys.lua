-- The suggested keys, for those who set `keys`.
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
    local plug = ('<Plug>(unobtrusive-fold-%s)'):format(name)
    for _, mode in ipairs({ 'n', 'x', 'o' }) do
      local map = vim.fn.maparg(plug, mode, false, true)
      if map.lhs then
        vim.keymap.set(mode, key, plug, { buffer = true, remap = true, desc = map.desc })
      end
    end
  end
end

return M
