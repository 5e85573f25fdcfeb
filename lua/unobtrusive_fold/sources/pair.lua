local M = {}

local NAME = [=[\s*\(\%([^[:space:][:punct:]]\|_\|[-./]\w\@=\)\+\)]=]

---@param buffer unobtrusive_fold.Buffer
---@return table<string, string>
function M.patterns(buffer)
  local own = buffer.options.pair or {}
  local start, stop = own.start or '==>' .. NAME, own.stop or '<==' .. NAME
  return { ['pair.start'] = '\\C' .. start, ['pair.stop'] = '\\C' .. stop }
end

return M
