local M = {}

local NAME = [=[\s*\(\%([^[:space:][:punct:]]\|_\|[-./]\w\@=\)\+\)]=]

---@param buffer unobtrusive_fold.Buffer
---@return table<string, string>
function M.patterns(buffer)
  local own = buffer.options.pair or {}
  return { ['pair.start'] = '\\C' .. (own.start or '==>' .. NAME), ['pair.stop'] = '\\C' .. (own.stop or '<==' .. NAME) }
end

return M
