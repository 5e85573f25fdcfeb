-- File patterns, matched as an autocommand's are. An autocommand itself would be silent under 'eventignore'.
local M = {}

local fn = vim.fn

--- Commas part patterns, unless they are escaped or in braces.
---@param list string
---@return string[]
local function split(list)
  local patterns, depth = { '' }, 0
  for char in list:gmatch('\\?.') do
    depth = depth + (char == '{' and 1 or char == '}' and -1 or 0)
    if char == ',' and depth == 0 then
      table.insert(patterns, '')
    else
      patterns[#patterns] = patterns[#patterns] .. char
    end
  end
  return patterns
end

--- Whether the current buffer matches. Raises an error for a bad pattern.
---@param list string
---@return boolean
function M.match(list)
  local full, case = vim.api.nvim_buf_get_name(0), vim.o.fileignorecase and '\\c' or '\\C'
  for _, written in ipairs(split(list)) do
    local pattern = written:gsub('^~', { ['~'] = fn.expand('~') }):gsub('%${?([%w_]+)}?', os.getenv)
    local has_folder = require('unobtrusive_fold.base.path').slashed(pattern):find('/')
    local names = has_folder and { full, fn.bufname() } or { fn.fnamemodify(full, ':t') }
    if pattern ~= '' and fn.match(names, case .. fn.glob2regpat(pattern)) >= 0 then
      return true
    end
  end
  return false
end

return M
