-- The regex of `search`.
local regex = require('unobtrusive_fold.base.regex')

local M = {}

---@param buffer unobtrusive_fold.Buffer
---@return table<string, string>
function M.patterns(buffer)
  local request = buffer.request
  return { search = regex.as_searched((request.overlay or {}).regex or request.regex or vim.fn.getreg('/')) }
end

return M
