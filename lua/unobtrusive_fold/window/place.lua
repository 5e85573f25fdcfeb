-- Where a window's cursor and top line were while its folds were right. All functions but `anchor` work on the
-- current window.
local Steps = require('unobtrusive_fold.buffer.steps')
local cache = require('unobtrusive_fold.buffer.cache')
local mode = require('unobtrusive_fold.base.mode')
local owed = require('unobtrusive_fold.window.owed')
local state = require('unobtrusive_fold.window.state')
local views = require('unobtrusive_fold.window.views')

local M = {}

local fn = vim.fn

--- A line as its distance from the start of a fold, which it may lie in or after.
---@alias unobtrusive_fold.Anchor { id?: integer, offset: integer, inside: boolean }

---@class unobtrusive_fold.Place
---@field view table from `winsaveview()`
---@field visible boolean no closed fold hid the cursor's line
---@field given_up? boolean the user has gone on from it
---@field anchors? table<'lnum'|'topline', unobtrusive_fold.Anchor> while the text is being reloaded

---@param view unobtrusive_fold.View
function M.note(view)
  view.place = { view = fn.winsaveview(), visible = fn.foldclosed('.') == -1 }
end

--- A key runs before the folds are right again. Wherever it leaves the cursor and the view, they stay.
---@param view unobtrusive_fold.View
function M.give_up(view)
  if view.place then
    view.place.given_up = true
  end
end

--- The top line to return to once the folds are right, if wrong ones have made Neovim scroll away from it.
---@param buffer unobtrusive_fold.Buffer
---@param view unobtrusive_fold.View
---@return integer?
function M.lost_top_line(buffer, view)
  local place, now = view.place, fn.winsaveview()
  if not place or place.given_up or place.view.lnum ~= now.lnum or place.view.topline == now.topline then
    return nil
  end
  local topline = place.view.topline
  local first_edited = cache.lines(buffer.cache.edited, 0)
  if buffer.cache.typed or first_edited > topline or not state.could_hide(buffer, view) then
    return nil
  end
  -- If Neovim accepts the old top line, somebody chose the new one.
  fn.winrestview({ topline = topline })
  local is_refused = fn.line('w0') ~= topline
  fn.winrestview(now)
  return is_refused and topline or nil
end

---@param steps unobtrusive_fold.Steps
---@param line integer
---@return unobtrusive_fold.Anchor
local function anchor_of(steps, line)
  local index = Steps.index(steps, line)
  local inside = table.remove(Steps.enclosing(steps, index))
  while not inside and index > 0 and not steps.tags[index] do
    index = index - 1
  end
  index = inside or index
  return { id = steps.tags[index], offset = line - (steps.lines[index] or 0), inside = inside ~= nil }
end

---@param steps unobtrusive_fold.Steps
---@param anchor unobtrusive_fold.Anchor
---@return integer?
local function line_of(steps, anchor)
  for index, id in ipairs(steps.tags) do
    if id == anchor.id then
      local last = anchor.inside and Steps.last_line(steps, index) or steps.count
      return math.min(steps.lines[index] + anchor.offset, last)
    end
  end
  return not anchor.id and math.min(anchor.offset, steps.count) or nil
end

--- Ties each window's place to the folds, whose lines a reload may change.
---@param buffer unobtrusive_fold.Buffer
function M.anchor(buffer)
  local steps = buffer.cache.folds
  for _, view in pairs(views.all(buffer)) do
    local place = view.place
    if place and not place.anchors then
      place.anchors = { lnum = anchor_of(steps, place.view.lnum), topline = anchor_of(steps, place.view.topline) }
    end
  end
end

--- The window whose first line is to be on top again, and its cursor's line.
---@type { win: integer, lnum: integer }?
local centred

--- Undoes what `:edit` did after its autocommands: it takes a top line of 1 for none, and centres the cursor.
local function undo_centring()
  if centred and fn.win_getid() == centred.win and fn.line('.') == centred.lnum then
    fn.winrestview({ topline = 1 })
  end
  centred = nil
end

--- Has that undone before the next command or the next frame.
---@param lnum integer the cursor's line
local function keep_first_line_on_top(lnum)
  centred = { win = fn.win_getid(), lnum = lnum }
  local autocmd = vim.api.nvim_create_autocmd('WinScrolled', { callback = undo_centring })
  vim.schedule(function()
    centred = nil
    vim.api.nvim_del_autocmd(autocmd)
  end)
end

--- A command comes, which may be one of `:edit`'s own autocommands.
function M.before_command()
  if centred and not mode.in_autocmd() then
    undo_centring()
  end
end

--- After a reload that could hide the cursor, puts it back in the fold that it was in, unless it has been moved.
---@param buffer unobtrusive_fold.Buffer
---@param view unobtrusive_fold.View
function M.return_to_anchors(buffer, view)
  local place, steps, line = view.place, buffer.cache.folds, fn.line('.')
  if not (place and place.anchors) or place.given_up or not state.could_hide(buffer, view) then
    return
  end
  -- `:edit` has the cursor on line 1 until its autocommands are over.
  local is_unplaced = line == 1 and not owed.is_late()
  if not is_unplaced and line ~= math.min(place.view.lnum, steps.count) then
    return
  end
  local lnum = line_of(steps, place.anchors.lnum) or math.min(place.view.lnum, steps.count)
  local topline = line_of(steps, place.anchors.topline) or place.view.topline + lnum - place.view.lnum
  fn.winrestview(vim.tbl_extend('force', place.view, { lnum = lnum, topline = math.min(topline, lnum) }))
  if topline == 1 and line == 1 and lnum > 1 then
    keep_first_line_on_top(lnum)
  end
  if place.visible then
    state.reveal_cursor(buffer, view, function(start)
      return start == lnum
    end)
  end
end

return M
