-- The regexes of named pairs.
local regex = require('unobtrusive_fold.base.regex')

local M = {}

local NAME = [=[\s*\(\%([^[:space:][:punct:]]\|_\|[-./]\w\@=\)\+\)]=]

---@param buffer unobtrusive_fold.Buffer
---@return table<string, string>
function M.patterns(buffer)
  local own = buffer.options.pair or {}
  local start, stop = own.start or '==>' .. NAME, own.stop or '<==' .. NAME
  return { ['pair.start'] = regex.cased(start), ['pair.stop'] = regex.cased(stop) }
end

return M
