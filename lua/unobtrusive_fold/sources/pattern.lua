-- `:Fold`.
local claim = require('unobtrusive_fold.window.claim')
local gate = require('unobtrusive_fold.buffer.gate')
local native = require('unobtrusive_fold.window.native')
local regex = require('unobtrusive_fold.base.regex')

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
  for name, rule in pairs(rules) do
    patterns['pattern.' .. name] = type(rule) == 'string' and regex.cased(rule) or nil
  end
  return patterns
end

---@param start string '' for the filetype's rules
function M.fold(start)
  local request = { sources = { 'pattern' }, regex = start ~= '' and start or nil }
  local buffer = regex.check(start) and claim.enable(0, request)
  if buffer and gate.wait(buffer) then
    native.reveal(vim.fn.line('.'))
  end
end

return M
