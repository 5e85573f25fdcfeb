-- Reports a quickfix or location list's entries, and opens the folds that matter.
local buffers = require('unobtrusive_fold.buffer')
local gate = require('unobtrusive_fold.buffer.gate')
local native = require('unobtrusive_fold.window.native')
local state = require('unobtrusive_fold.window.state')
local views = require('unobtrusive_fold.window.views')

local M = {}

local fn = vim.fn
local SHORT_LIST = 25

---@param buffer unobtrusive_fold.Buffer
---@param what table
---@return table
local function list(buffer, what)
  local win = fn.win_findbuf(buffer.buf)[1]
  if not win or vim.bo[buffer.buf].buftype ~= 'quickfix' then
    return {}
  end
  return fn.getwininfo(win)[1].loclist == 1 and fn.getloclist(win, what) or fn.getqflist(what)
end

---@param buffer unobtrusive_fold.Buffer
---@return table
function M.stamp(buffer)
  return list(buffer, { id = 0, changedtick = 0, size = 0 })
end

---@type { stamp: table, starts: { line: integer, buf: integer }[] }?
local known

--- Spares reading back a list that has just been made, which holds the editor for as long as the list is.
---@param id integer
---@param starts { line: integer, buf: integer }[] where each file's entries start, from 0
function M.know(id, starts)
  known = { stamp = fn.getqflist({ id = id, changedtick = 0, size = 0 }), starts = starts }
end

---@param buffer unobtrusive_fold.Buffer
---@return table[]
function M.gather(buffer)
  local entries, names = {}, {}
  local function add(line, buf, item)
    names[buf] = names[buf] or buf > 0 and fn.strtrans(fn.bufname(buf)) or nil
    local text, valid = item and item.text:sub(1, 500), item and item.valid == 1
    table.insert(entries, { line = line, file = names[buf], type = item and item.type, valid = valid, text = text })
  end
  if known and vim.deep_equal(known.stamp, M.stamp(buffer)) then
    for _, start in ipairs(known.starts) do
      add(start.line, start.buf)
    end
    return entries
  end
  for index, item in ipairs(list(buffer, { items = 0 }).items or {}) do
    add(index - 1, item.bufnr, item)
  end
  return entries
end

--- The list that each buffer's 'foldlevel' has been set for.
---@type unobtrusive_fold.BufferMap
local levelled = setmetatable({}, { __mode = 'k' })

--- A new list starts open if it is short or one group, and closed otherwise.
---@param buffer unobtrusive_fold.Buffer
function M.updated(buffer)
  local id, steps, groups = buffer.settings.stamps.quickfix.id, buffer.cache.folds, 0
  -- Neovim fills a hidden list in a window of its own, whose options go with it.
  if id == levelled[buffer] or fn.win_gettype() == 'autocmd' then
    return
  end
  levelled[buffer] = steps.count > 1 and id or nil
  for index, level in ipairs(steps.levels) do
    groups = groups + ((level == 1 and steps.tags[index]) and 1 or 0)
  end
  for win, view in pairs(views.active(buffer)) do
    native.in_window(win, function()
      native.set('foldlevel', (groups <= 1 or steps.count < SHORT_LIST) and 99 or 0)
      state.forget(view)
    end)
  end
end

---@param severities string[]
local function open(severities)
  local rows = gate.call(buffers.current(), 'seriousEntries', { severities = severities })
  if not rows or #rows == 0 then
    return require('unobtrusive_fold.base.message').echo('No folded entry is an ' .. table.concat(severities, ' or a '))
  end
  for _, row in ipairs(rows) do
    native.reveal(row + 1)
  end
end

function M.open_errors()
  open({ 'error' })
end

function M.open_warnings()
  open({ 'error', 'warning' })
end

return M
