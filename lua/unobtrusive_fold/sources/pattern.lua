-- `:Fold`.
local M = {}

local JAVA_MODIFIER = [[%(public|protected|private|static|abstract|final|synchronized|default)\s+]]
local RULES = {
  ruby = {
    start = [[\v^\s*%(%(private\s+|protected\s+)?def|class|module)\s]],
    prefix = [[\v^\s*#]],
    nested_start = [[\v^\s*%(if|unless|while|until|case|begin|for)>|<do%(\s*\|[^|]*\|)?\s*$]],
    nested_stop = [[\v^\s*end>]],
  },
  java = {
    start = [[\v^\s*%(%(]]
      .. JAVA_MODIFIER
      .. [[)*%(class|interface|enum|record)\s|]]
      .. JAVA_MODIFIER
      .. [[[^=;]*\([^;]*$)]],
    prefix = [[\v^\s*%(/\*|\*|//|\@)]],
    nested_start = [[\v\{\s*$]],
    nested_stop = [[\v^\s*\}]],
  },
}
local COMMON = { start = [[\V{{{\|{!!]], marker_start = [[\V{{{{]], marker_stop = [[\V}}}}]] }

---@param buffer unobtrusive_fold.Buffer
---@return table<string, string>
function M.patterns(buffer)
  local shipped = not buffer.request.regex and RULES[vim.bo[buffer.buf].filetype] or {}
  local rules = vim.tbl_extend('force', COMMON, shipped, buffer.options.pattern or {}, { start = buffer.request.regex })
  local patterns = {}
  for name, regex in pairs(rules) do
    patterns['pattern.' .. name] = type(regex) == 'string' and '\\C' .. regex or nil
  end
  return patterns
end

---@param regex string '' for the filetype's rules
function M.fold(regex)
  if regex ~= '' and not require('unobtrusive_fold.sources').checked(regex) then
    return
  end
  local buffer =
    require('unobtrusive_fold.entry.switch').start({ sources = { 'pattern' }, regex = regex ~= '' and regex or nil })
  if buffer and require('unobtrusive_fold.buffer.exchange').wait(buffer) then
    require('unobtrusive_fold.window.native').normal('zv')
  end
end

return M
