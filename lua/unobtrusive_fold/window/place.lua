-- Where a window's cursor and top line were while its folds were right. All functions but `anchor` work on the
-- current window.
local Steps = require('unobtrusive_fold.buffer.steps')
local state = require('unobtrusive_fold.window.state')

local M = {}

local fn = vim.fn

--- A line as its distance from the start of a fold, which it may lie in or after.
---@alias unobtrusive_fold.Anchor { id?: integer, offset: integer, inside: boolean }

---@class unobtrusive_fold.Place
---@field view table from `winsaveview()`
---@field visible boolean no closed fold hid the cursor's line
---@field anchors? table<'lnum'|'topline', unobtrusive_fold.Anchor> while the text is being reloaded

---@param view unobtrusive_fold.View
function M.note(view)
  view.place = { view = fn.winsaveview(), visible = fn.foldclosed('.') == -1 }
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

--- Ties the place to the folds, whose lines a reload may change.
---@param buffer unobtrusive_fold.Buffer
---@param view unobtrusive_fold.View
function M.anchor(buffer, view)
  local place, steps = view.place, buffer.cache.folds
  if place and not place.anchors then
    place.anchors = { lnum = anchor_of(steps, place.view.lnum), topline = anchor_of(steps, place.view.topline) }
  end
end

--- `:edit` takes a top line of 1 for none, and centres the cursor once its autocommands are over.
---@param lnum integer the cursor's line
local function keep_first_line_on_top(lnum)
  local win = fn.win_getid()
  local autocmd = vim.api.nvim_create_autocmd('WinScrolled', {
    callback = function()
      if fn.win_getid() == win and fn.line('.') == lnum then
        fn.winrestview({ topline = 1 })
      end
      win = nil
    end,
  })
  vim.schedule(function()
    vim.api.nvim_del_autocmd(autocmd)
  end)
end

--- After a reload, puts the cursor back in the fold that it was in, unless something has moved it.
---@param buffer unobtrusive_fold.Buffer
---@param view unobtrusive_fold.View
function M.return_to_anchors(buffer, view)
  local place, steps, line = view.place, buffer.cache.folds, fn.line('.')
  -- `:edit` has the cursor on line 1 until its autocommands are over.
  if not (place and place.anchors) or (line ~= 1 and line ~= math.min(place.view.lnum, steps.count)) then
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
