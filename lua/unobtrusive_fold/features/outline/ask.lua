-- Questions about the outline, and the way that all outline actions reach the host.
local Steps = require('unobtrusive_fold.buffer.steps')
local buffers = require('unobtrusive_fold.buffer')
local cache = require('unobtrusive_fold.buffer.cache')
local gate = require('unobtrusive_fold.buffer.gate')
local views = require('unobtrusive_fold.window.views')

local M = {}

local fn = vim.fn

--- Asks the host about the current buffer's present text, also if it shows no folds of ours.
---@type unobtrusive_fold.host.AskHere
function M.host(method, params)
  return gate.call(buffers.attach(0), method, params)
end

--- The cursor's line, as the host counts. A closed row of the overview stands for its entry's head.
---@return integer
function M.row()
  local buffer, row = buffers.current(), fn.line('.') - 1
  local overlay = buffer and buffer.request.overlay
  if overlay and overlay.name == 'overview' and fn.foldclosed('.') ~= -1 then
    return M.host('rowHead', { line = row }) or row
  end
  return row
end

--- Where a heading on the cursor's line stands outside its section's fold: that fold's first line, or 0.
---@return integer?
function M.body_fold()
  local buffer = buffers.current()
  if buffer and buffer.options.fold_heading == false and fn.foldclosed('.') == -1 and views.is_active(buffer) then
    local row = not buffer.request.overlay and M.host('headedFold', { line = M.row() })
    return row and row + 1 or nil
  end
end

--- Lets the user pick an entry, and goes back to this window with it.
---@param prompt string
---@param kind? string only entries of this kind
---@param on_choice fun(entry: unobtrusive_fold.wire.paths.result)
function M.choose(prompt, kind, on_choice)
  local win, buf = vim.api.nvim_get_current_win(), vim.api.nvim_get_current_buf()
  local entries = vim.tbl_filter(function(entry)
    return entry.kind == (kind or entry.kind)
  end, M.host('paths') or {})
  if #entries == 0 then
    return require('unobtrusive_fold.base.message').echo(kind and 'No headings' or 'No headings or definitions')
  end
  local function label(entry)
    return fn.strtrans((entry.path:gsub('%z', '\n')))
  end
  vim.ui.select(entries, { prompt = prompt, kind = 'unobtrusive_fold', format_item = label }, function(entry)
    -- A picker may answer much later, and from a window of its own.
    if entry and fn.winbufnr(win) == buf and entry.stop[1] < vim.api.nvim_buf_line_count(buf) then
      vim.api.nvim_set_current_win(win)
      on_choice(entry)
    end
  end)
end

--- Brings our folds up to date, if the buffer has them.
---@return unobtrusive_fold.Buffer?
function M.current()
  local buffer = buffers.current()
  if buffer then
    gate.wait(buffer, gate.PATIENT)
  end
  return buffer
end

---@param buf? integer the current one by default
---@return unobtrusive_fold.wire.PublicFold[]
function M.folds(buf)
  return gate.call((buf or 0) == 0 and buffers.current() or buffers.all[buf], 'folds') or {}
end

---@param buf? integer the current one by default
---@return unobtrusive_fold.wire.PublicEntry[]
function M.outline(buf)
  return gate.call(buffers.attach(buf or 0), 'outline') or {}
end

---@return integer
function M.level()
  return M.host('level', { line = M.row() }) or 0
end

---@return boolean
function M.has_folds()
  M.current()
  for line = 1, fn.line('$') do
    if fn.foldlevel(line) > 0 then
      return true
    end
  end
  return false
end

--- The names around the cursor, from the editor's own cache. Plain text: use it in `%{}`, not `%{% %}`.
---@param call unobtrusive_fold.Call
---@return string
function M.breadcrumb(call)
  local buffer = buffers.current()
  if not buffer and vim.bo.buftype == '' then
    local buf = vim.api.nvim_get_current_buf()
    vim.schedule(function()
      buffers.attach(buf)
    end)
  elseif buffer and cache.want_outline(buffer) then
    gate.demand(buffer)
  end
  local steps = buffer and (#buffer.cache.outline.lines > 0 and buffer.cache.outline or buffer.cache.folds)
  local titles = {}
  for _, index in ipairs(steps and Steps.enclosing(steps, Steps.index(steps, fn.line('.'))) or {}) do
    local title = steps.tags[index]
    title = type(title) == 'string' and title:gsub('%z', '\n') or vim.trim(fn.getline(steps.lines[index]):sub(1, 200))
    table.insert(titles, fn.strtrans(title))
  end
  return table.concat(titles, call.args[1] or ' > ')
end

---@return string[]
function M.syntax()
  return require('unobtrusive_fold.base.colours').names_at(fn.line('.') - 1, fn.col('.') - 1)
end

return M
