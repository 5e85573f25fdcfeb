-- The levels that 'foldexpr' reads. Until the host answers, they move with edits as Neovim moves its folds,
-- so that nothing opens or closes.
local Steps = require('unobtrusive_fold.buffer.steps')
local changes = require('unobtrusive_fold.buffer.changes')
local mode = require('unobtrusive_fold.base.mode')
local version = require('unobtrusive_fold.base.version')

local M = {}

local api = vim.api

---@class unobtrusive_fold.Cache
---@field folds unobtrusive_fold.Steps tagged by fold id
---@field outline unobtrusive_fold.Steps tagged by the names of entries
---@field wants_outline? boolean also where the host spares itself that
---@field titles integer[][] of the headings in comments, as the last answer had them
---@field newest_id integer the highest fold id seen
---@field depth integer the deepest level
---@field edited? unobtrusive_fold.Span lines changed since the last answer
---@field typed? boolean some of them in Insert mode
---@field guessed? unobtrusive_fold.Span lines where the steps and Neovim's folds are a guess
---@field unreliable? unobtrusive_fold.Span lines where Neovim's folds may have lost or swapped their state
---@field splice? { at: integer, delta: integer, several: boolean } where the edit under way moves lines
---@field followed_at? integer where the steps were moved for it
---@field mid_move? boolean between the two events of a `:move`

---@param count integer
---@return unobtrusive_fold.Cache
function M.new(count)
  return { folds = Steps.new(count), outline = Steps.new(count), titles = {}, newest_id = 0, depth = 0 }
end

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

--- Keeps a span on its lines when `delta` lines come or go at line `at`.
---@param span unobtrusive_fold.Span
---@param count integer the buffer's lines before that
---@param at integer
---@param delta integer
local function keep_on_its_lines(span, count, at, delta)
  local after = at + math.max(-delta, 0)
  if at > count - span.tail then
    span.tail = math.max(span.tail + delta, 0)
  elseif after <= span.head then
    span.head = span.head + delta
  else
    widen(span, at - 1, count - after + 1)
  end
end

--- Distrusts Neovim's state of the folds that start on these lines, and of all inside them.
---@param cache unobtrusive_fold.Cache
---@param head integer
---@param tail integer
function M.distrust(cache, head, tail)
  local count = cache.folds.count
  tail = count - Steps.reach(cache.folds, head + 1, count - tail)
  cache.unreliable, cache.guessed = widen(cache.unreliable, head, tail), widen(cache.guessed, head, tail)
end

--- Moves the steps along if the number of lines has changed.
---@param buffer unobtrusive_fold.Buffer
---@param top integer the first changed line, as far as the caller knows
function M.follow(buffer, top)
  local cache, count = buffer.cache, api.nvim_buf_line_count(buffer.buf)
  local folds, splice = cache.folds, cache.splice
  local delta = count - folds.count
  if delta == 0 then
    return
  elseif splice and splice.delta == delta and math.abs(splice.at - top) <= 2 then
    top = splice.at
  end
  local at = math.max(math.min(top, math.min(count, folds.count) + 1), 1)
  if cache.unreliable then
    keep_on_its_lines(cache.unreliable, folds.count, at, delta)
  end
  cache.followed_at = at
  Steps.follow(folds, at, delta)
  Steps.follow(cache.outline, at, delta, true)
  local tail = count - at - math.max(delta, 0)
  cache.guessed = widen(cache.guessed, at - 2, tail)
  cache.edited = widen(cache.edited, at - 1, tail + 1)
  changes.outdate(buffer.changes)
  local line = at + math.max(delta, 0)
  local index = Steps.index(folds, line - 1) + 1
  if api.nvim_get_mode().mode == 'c' then
    -- A preview of 'inccommand', whose edits no event describes.
    M.distrust(cache, 0, 0)
  elseif folds.lines[delta > 0 and index or index + 1] == line and folds.tags[index] then
    -- Neovim may drop a fold that is pushed down, and merges folds that are left starting on one line.
    M.distrust(cache, at - 1, count - line)
  end
end

--- Notes where lines came or went, since 'foldexpr' runs before `on_lines` and is not told.
---@param buffer unobtrusive_fold.Buffer
---@param row integer
---@param delta integer
---@param keeps_row boolean the row itself was changed, not pushed down
function M.on_bytes(buffer, row, delta, keeps_row)
  local cache = buffer.cache
  if api.nvim_buf_line_count(buffer.buf) ~= cache.folds.count then
    local at = row + ((delta > 0 and keeps_row) and 2 or 1)
    cache.splice = { at = at, delta = delta, several = cache.splice ~= nil }
  end
end

--- Whether Neovim has shortened a fold because the API replaced its first line. No event tells the API from `:s`.
---@param buffer unobtrusive_fold.Buffer
---@param start integer
---@param stop integer
---@return boolean
local function has_lost_its_end(buffer, start, stop)
  local folds = buffer.cache.folds
  local last = version.shortens_replaced_folds and Steps.reach(folds, start + 1, stop) or stop
  if last == stop then
    return false
  end
  return buffer.buf ~= api.nvim_get_current_buf() or vim.fn.foldlevel(last) ~= folds.levels[Steps.index(folds, last)]
end

--- Comes after `changes.on_lines`.
---@param buffer unobtrusive_fold.Buffer
---@param start integer
---@param old_stop integer
---@param stop integer
function M.on_lines(buffer, start, old_stop, stop)
  local cache, count, delta = buffer.cache, api.nvim_buf_line_count(buffer.buf), stop - old_stop
  local tail = buffer.changes.count - stop
  local typing = mode.inserting()
  local unseen = cache.folds.count ~= count and not typing
  M.follow(buffer, start + ((delta > 0 and old_stop > start) and 2 or 1))
  cache.edited, cache.typed = widen(cache.edited, start, tail), cache.typed or typing

  -- `:move` shuffles folds behind the back of 'foldexpr', between its two events; `:s` may shift lines in
  -- many places at once.
  local mid_move = buffer.changes.count ~= count or unseen
  if mid_move or cache.mid_move or (cache.splice and cache.splice.several) then
    M.distrust(cache, cache.edited.head - 1, cache.edited.tail - 1)
  elseif version.shifts_folds_above and delta > 0 and old_stop > start and not typing then
    M.distrust(cache, start - delta - 1, tail - 1)
  elseif delta ~= 0 and start == math.min(stop, old_stop) and cache.followed_at ~= start + 1 and not typing then
    -- 'foldexpr' cannot tell an edit of line 1 from one of line 2, and has guessed wrong.
    M.distrust(cache, math.min(start, (cache.followed_at or 1) - 1) - 1, tail - 2)
  elseif delta ~= 0 or has_lost_its_end(buffer, start, stop) then
    cache.guessed = widen(cache.guessed, start - 1, tail - 1)
  end
  cache.mid_move, cache.splice, cache.followed_at = mid_move, nil, nil
end

--- The text was read anew.
---@param buffer unobtrusive_fold.Buffer
function M.reloaded(buffer)
  M.follow(buffer, 1)
  buffer.cache.edited = widen(nil, 0, 0)
  M.distrust(buffer.cache, 0, 0)
end

--- Has every answer from now on bring the whole outline. Says whether it takes a new one, as the last may lack it.
---@param buffer unobtrusive_fold.Buffer
---@return boolean
function M.want_outline(buffer)
  local applied = buffer.exchange.applied
  buffer.cache.wants_outline = true
  local may_lack = applied ~= nil and not applied.outline and applied.version == buffer.changes.version
  if may_lack then
    changes.outdate(buffer.changes)
  end
  return may_lack
end

--- The lines on which a patch may change Neovim's folds.
---@param cache unobtrusive_fold.Cache
---@param patch unobtrusive_fold.Patch
---@return integer? first, integer last
function M.affected(cache, patch)
  local first, last = Steps.affected(cache.folds, patch)
  local guessed_first, guessed_last = M.lines(cache.guessed, cache.folds.count)
  -- Neovim may make a fold's descendants anew when it moves the fold's start.
  guessed_last = Steps.reach(cache.folds, guessed_first, guessed_last)
  first = math.min(first or math.huge, guessed_first)
  return first ~= math.huge and first or nil, math.max(last or 0, guessed_last)
end

--- Takes the host's answer, which ends all guessing.
---@param cache unobtrusive_fold.Cache
---@param patch unobtrusive_fold.Patch
---@param reply table the host's `SyncReply`
function M.take(cache, patch, reply)
  Steps.patch(cache.folds, patch)
  Steps.patch(cache.outline, reply.outline)
  cache.newest_id, cache.depth, cache.titles = reply.newestId, reply.depth, reply.titles
  cache.edited, cache.typed, cache.guessed, cache.unreliable = nil, nil, nil, nil
end

return M
