-- The editor sides of sources: Vim regexes to match, and what only the editor knows.
local M = {}

--- Each hook is optional, and is given the buffer.
---@class unobtrusive_fold.EditorSide
---@field patterns? fun(buffer: unobtrusive_fold.Buffer): table<string, string> Vim regexes to match, by name
---@field stamp? fun(buffer: unobtrusive_fold.Buffer): any changes when the text does so without an event
---@field gather? fun(buffer: unobtrusive_fold.Buffer): table[] what to report along with the whole text
---@field updated? fun(buffer: unobtrusive_fold.Buffer) the host has answered for the present text
---@field released? fun(buffer: unobtrusive_fold.Buffer) the source is no longer used, and the buffer may be gone

local HAS_SIDE = { lsp = true, outline = true, pair = true, pattern = true, quickfix = true, search = true }

--- Picks the buffer's editor sides, and returns the regexes and stamps that they give.
---@param buffer unobtrusive_fold.Buffer
---@return table<string, string> patterns, table stamps
function M.configure(buffer)
  local default = { vim.bo[buffer.buf].filetype == 'qf' and 'quickfix' or 'outline' }
  local sides, patterns, stamps = {}, {}, {}
  for _, name in ipairs(buffer.request.sources or buffer.options.sources or default) do
    local side = HAS_SIDE[name] and require('unobtrusive_fold.sources.' .. name) or {}
    sides[name], stamps[name] = side, side.stamp and side.stamp(buffer)
    patterns = vim.tbl_extend('force', patterns, side.patterns and side.patterns(buffer) or {})
  end
  for name, side in pairs(buffer.sides or {}) do
    if not sides[name] and side.released then
      side.released(buffer)
    end
  end
  buffer.sides = sides
  return patterns, stamps
end

---@param buffer unobtrusive_fold.Buffer
---@param hook 'updated'|'released'
function M.tell(buffer, hook)
  for _, side in pairs(buffer.sides or {}) do
    if side[hook] then
      side[hook](buffer)
    end
  end
end

--- Adds what the sides gather to the reports that are still to be sent.
---@param buffer unobtrusive_fold.Buffer
function M.gather(buffer)
  for name, side in pairs(buffer.sides) do
    if side.gather then
      buffer.unsent_reports = buffer.unsent_reports or {}
      buffer.unsent_reports[name] = side.gather(buffer)
    end
  end
end

--- Adds the matches of the buffer's regexes in `lines` to `marks`, as the host's `Edit.marks`.
---@param buffer unobtrusive_fold.Buffer
---@param lines string[]
---@param offset integer of the first line in its edit
---@param marks table
function M.match(buffer, lines, offset, marks)
  for name, pattern in pairs(buffer.settings.patterns) do
    local regex, named = vim.regex(pattern), name:find('^pair')
    marks[name] = marks[name] or {}
    for index, line in ipairs(lines) do
      -- Vim's strings hold a NUL as a line feed.
      line = line:gsub('%z', '\n')
      if regex:match_str(line) then
        local group = named and vim.fn.strtrans(vim.fn.matchlist(line, pattern)[2] or '') or ''
        table.insert(marks[name], { offset + index - 1, group })
      end
    end
  end
end

--- The regex, if Vim takes it; otherwise the user is told.
---@param regex string
---@return string?
function M.checked(regex)
  local ok, err = pcall(vim.fn.match, '', regex)
  if not ok then
    local message = require('unobtrusive_fold.base.message')
    message.warn(('"%s" is a bad Vim regex (%s)'):format(regex, message.cause(err)))
  end
  return ok and regex or nil
end

return M
