-- Where the commands and functions of the remote-plugin manifest arrive, by way of Neovim's shared host.
local enter = require('unobtrusive_fold.entry')

local M = {}

---@param channel integer
---@param name string
---@param ... any
---@return any
function M.forward(channel, name, ...)
  require('unobtrusive_fold.host').adopt(channel)
  if name == 'expr' then
    return tostring(require('unobtrusive_fold.entry.expr').level(... or vim.v.lnum))
  elseif name == 'text' then
    return vim.fn['unobtrusive_fold#text']()
  end
  enter('entry.commands', 'run', { name, { ... } })
end

return M
