-- What the host has yet to hear of a buffer: changed lines, and what sources report.
local M = {}

local MAX_HUNKS = 64

--- Changed lines, counted from 0 in the present text, and how many lines they replaced (-1: all).
---@alias unobtrusive_fold.Hunk { start: integer, stop: integer, removed: integer }

---@class unobtrusive_fold.Changes
---@field version integer grows with everything that makes the folds stale
---@field count integer lines, by the change events
---@field hunks? unobtrusive_fold.Hunk[] without them, all text must be sent
---@field reports table<string, table[]> each source's latest
---@field unsent table<string, table[]> those of them that the host lacks

---@param count integer
---@return unobtrusive_fold.Changes
function M.new(count)
  return { version = 0, count = count, reports = {}, unsent = {} }
end

---@param hunks unobtrusive_fold.Hunk[]
---@param start integer
---@param stop integer
---@param delta integer
---@return unobtrusive_fold.Hunk[]
local function add_hunk(hunks, start, stop, delta)
  local before, after, growth = {}, {}, 0
  local crowded = #hunks >= MAX_HUNKS
  for _, hunk in ipairs(hunks) do
    if hunk.stop < start and not crowded then
      table.insert(before, hunk)
    elseif hunk.start > stop and not crowded then
      hunk.start, hunk.stop = hunk.start + delta, hunk.stop + delta
      table.insert(after, hunk)
    else
      start, stop = math.min(start, hunk.start), math.max(stop, hunk.stop)
      growth = growth + hunk.stop - hunk.start - hunk.removed
    end
  end
  table.insert(before, { start = start, stop = stop + delta, removed = stop - start - growth })
  return vim.list_extend(before, after)
end

--- The folds may be wrong, for a reason other than changed lines.
---@param changes unobtrusive_fold.Changes
function M.outdate(changes)
  changes.version = changes.version + 1
end

--- The next exchange sends all text, though the folds are as good as they were.
---@param changes unobtrusive_fold.Changes
function M.drop_hunks(changes)
  changes.hunks = nil
end

--- The host's copy of the text is of no more use.
---@param changes unobtrusive_fold.Changes
---@param count? integer the buffer's lines, if no event told of them
function M.resend(changes, count)
  changes.hunks, changes.count = nil, count or changes.count
  M.outdate(changes)
end

--- A new host knows nothing.
---@param changes unobtrusive_fold.Changes
function M.start_over(changes)
  changes.unsent = vim.tbl_extend('force', {}, changes.reports)
  M.resend(changes)
end

---@param changes unobtrusive_fold.Changes
---@param start integer
---@param old_stop integer
---@param stop integer
function M.on_lines(changes, start, old_stop, stop)
  changes.count = changes.count + stop - old_stop
  changes.hunks = changes.hunks and add_hunk(changes.hunks, start, old_stop, stop - old_stop)
  M.outdate(changes)
  if changes.count == 0 then
    -- A buffer always keeps one line, of which no event tells.
    M.resend(changes, 1)
  end
end

--- Keeps what a source's editor side knows: items with `line` and maybe `end`, counted from 0.
---@param changes unobtrusive_fold.Changes
---@param source string
---@param items table[]
function M.report(changes, source, items)
  changes.reports[source], changes.unsent[source] = items, items
  M.outdate(changes)
end

--- Keeps what the host has made of a source's items, for a host that follows it.
---@param changes unobtrusive_fold.Changes
---@param source string
---@param items? table[]
function M.confirm(changes, source, items)
  changes.reports[source] = items
end

--- The host is being given all of it.
---@param changes unobtrusive_fold.Changes
---@param count integer
function M.sent(changes, count)
  changes.hunks, changes.unsent, changes.count = {}, {}, count
end

return M
