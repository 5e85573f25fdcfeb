-- Keeps track of what edits did to a buffer since the host last saw it.
local Steps = require('unobtrusive_fold.buffer.steps')
local native = require('unobtrusive_fold.window.native')

local M = {}

local MAX_HUNKS = 64
--- Where a replacement adds lines, older editors also move the folds that start just above it.
local SHIFTS_FOLDS_ABOVE = vim.fn.has('nvim-0.12') == 0

--- Changed lines, counted from 0 in the present text, and how many lines they replaced (-1: all).
---@alias unobtrusive_fold.Hunk { start: integer, stop: integer, removed: integer }

--- A stretch of lines, as the number of lines before and after it: later edits can only widen that.
---@alias unobtrusive_fold.Span { head: integer, tail: integer }

---@param span? unobtrusive_fold.Span
---@param head integer
---@param tail integer
---@return unobtrusive_fold.Span
local function widen(span, head, tail)
  span = span or { head = head, tail = tail }
  span.head, span.tail = math.max(math.min(span.head, head), 0), math.max(math.min(span.tail, tail), 0)
  return span
end

---@param span? unobtrusive_fold.Span
---@param count integer the buffer's lines
---@return number first, number last an empty range without a span
function M.lines(span, count)
  if not span then
    return math.huge, 0
  end
  return span.head + 1, count - span.tail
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

--- Distrusts Neovim's state of the folds that start on these lines, and of all inside them.
---@param buffer unobtrusive_fold.Buffer
---@param head integer
---@param tail integer
function M.scramble(buffer, head, tail)
  local count = buffer.folds.count
  tail = count - Steps.reach(buffer.folds, head + 1, count - tail)
  buffer.scrambled, buffer.guessed = widen(buffer.scrambled, head, tail), widen(buffer.guessed, head, tail)
end

--- Moves the cache along if the number of lines has changed. Until the host answers, Neovim's folds stay
--- as it moved them, and so keep their state.
---@param buffer unobtrusive_fold.Buffer
---@param top integer the first changed line, as far as the caller knows
---@param count integer
function M.follow(buffer, top, count)
  local delta = count - buffer.folds.count
  if delta == 0 then
    return
  end
  local splice = buffer.splice
  if splice and splice.delta == delta and math.abs(splice.at - top) <= 2 then
    top = splice.at
  end
  local at = math.max(math.min(top, math.min(count, buffer.folds.count) + 1), 1)
  Steps.follow(buffer.folds, at, delta)
  Steps.follow(buffer.sections, at, delta)
  local tail = count - at - math.max(delta, 0)
  buffer.guessed = widen(buffer.guessed, at - 2, tail)
  buffer.edited = widen(buffer.edited, at - 1, tail + 1)
  buffer.version = buffer.version + 1
  -- Neovim may drop a fold that is pushed down, and merges folds that are left starting on one line.
  local folds, line = buffer.folds, at + math.max(delta, 0)
  local index = Steps.index(folds, line - 1) + 1
  if folds.lines[delta > 0 and index or index + 1] == line and folds.tags[index] then
    M.scramble(buffer, at - 1, count - line)
  end
end

--- Notes where lines came or went, since 'foldexpr' runs before `on_lines` and is not told.
---@param buffer unobtrusive_fold.Buffer
---@param row integer
---@param delta integer
---@param keeps_row boolean the row itself was changed, not pushed down
function M.on_bytes(buffer, row, delta, keeps_row)
  if vim.api.nvim_buf_line_count(buffer.buf) ~= buffer.folds.count then
    local at = row + ((delta > 0 and keeps_row) and 2 or 1)
    buffer.splice = { at = at, delta = delta, several = buffer.splice ~= nil }
  end
end

--- The host's copy of the text is of no more use.
---@param buffer unobtrusive_fold.Buffer
function M.resend(buffer)
  buffer.whole, buffer.hunks = true, {}
  buffer.version = buffer.version + 1
end

---@param buffer unobtrusive_fold.Buffer
---@param start integer
---@param old_stop integer
---@param stop integer
function M.on_lines(buffer, start, old_stop, stop)
  local count, delta = vim.api.nvim_buf_line_count(buffer.buf), stop - old_stop
  buffer.count = buffer.count + delta
  local tail = buffer.count - stop
  local typing = delta ~= 0 and native.inserting()
  local unseen = buffer.folds.count ~= count and not typing
  M.follow(buffer, start + ((delta > 0 and old_stop > start) and 2 or 1), count)
  buffer.edited = widen(buffer.edited, start, tail)
  buffer.version = buffer.version + 1

  -- `:move` shuffles folds behind the back of 'foldexpr', between its two events; `:s` may shift lines in
  -- many places at once.
  local midway = buffer.count ~= count or unseen
  if midway or buffer.midway or (buffer.splice and buffer.splice.several) then
    M.scramble(buffer, buffer.edited.head - 1, buffer.edited.tail - 1)
  elseif SHIFTS_FOLDS_ABOVE and delta > 0 and old_stop > start and not typing then
    M.scramble(buffer, start - delta - 1, tail - 1)
  elseif delta ~= 0 then
    buffer.guessed = widen(buffer.guessed, start - 1, tail - 1)
  end
  buffer.midway, buffer.splice = midway, nil

  if buffer.count == 0 then
    -- A buffer always keeps one line, of which no event tells.
    buffer.count, buffer.midway = count, false
    M.resend(buffer)
  elseif not buffer.whole then
    buffer.hunks = add_hunk(buffer.hunks, start, old_stop, delta)
  end
end

return M
