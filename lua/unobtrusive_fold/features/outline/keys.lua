-- The suggested keys, for those who set `keys`.
local actions = require('unobtrusive_fold.config.actions')
local buffers = require('unobtrusive_fold.buffer')
local views = require('unobtrusive_fold.window.views')

local M = {}

--- Maps an action's key in the current buffer, in each mode that its <Plug> map has.
---@param key string
---@param name string
local function map_key(key, name)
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

function M.consider()
  for name, action in pairs(actions) do
    if action.key then
      map_key(action.key, name)
    end
  end
end

return M
