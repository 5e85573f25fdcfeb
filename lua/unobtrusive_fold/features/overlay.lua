-- `overview` and `search`: other folds for a while, and the way back.
local ask = require('unobtrusive_fold.features.outline.ask')
local claim = require('unobtrusive_fold.window.claim')
local gate = require('unobtrusive_fold.buffer.gate')
local message = require('unobtrusive_fold.base.message')
local native = require('unobtrusive_fold.window.native')
local regex = require('unobtrusive_fold.base.regex')
local settings = require('unobtrusive_fold.buffer.settings')
local views = require('unobtrusive_fold.window.views')
local windows = require('unobtrusive_fold.sources.overlay')

local M = {}

local api, fn = vim.api, vim.fn

--- How each window was scrolled when the overview began, by buffer and window.
---@type table<integer, table<integer, table>>
local scrolled = {}

--- A 'foldexpr' of the user's that calls ours stays in place.
---@param buffer unobtrusive_fold.Buffer
---@param request unobtrusive_fold.Request
local function change(buffer, request)
  if claim.is_enabled(buffer.buf) then
    claim.enable(buffer.buf, request)
  else
    settings.refresh(buffer, request)
  end
end

---@param overlay unobtrusive_fold.wire.Overlay
---@param own unobtrusive_fold.Request what to read beneath it, if the buffer has no folds of ours
---@return boolean shown
local function start(overlay, own)
  local buffer = claim.current()
  local earlier = buffer and buffer.request.overlay
  local closed = {}
  if buffer and views.is_active(buffer) and not (earlier and earlier.alone) then
    if not earlier and gate.wait(buffer, gate.PATIENT) then
      require('unobtrusive_fold.features.persist').save(buffer)
      closed = windows.read(buffer)
    end
    change(buffer, vim.tbl_extend('force', buffer.request, { overlay = overlay }))
  else
    overlay.alone, own.overlay = true, overlay
    buffer = claim.enable(0, own)
  end
  if not buffer then
    return false
  end
  windows.cover(buffer, closed)
  return gate.wait(buffer, gate.PATIENT)
end

--- Ends the current buffer's overlay, and shows the cursor's line.
---@param buffer unobtrusive_fold.Buffer
function M.leave(buffer)
  local overlay = assert(buffer.request.overlay)
  local before = (scrolled[buffer.buf] or {})[api.nvim_get_current_win()]
  scrolled[buffer.buf] = nil
  local has_stayed = before and before.lnum == fn.line('.')
  if overlay.name == 'overview' and not has_stayed and fn.foldclosed('.') ~= -1 then
    local line = ask.row() + 1
    api.nvim_win_set_cursor(0, { line, #fn.getline(line):match('^%s*') })
  end
  if overlay.alone then
    claim.disable(buffer.buf)
  else
    local request = vim.deepcopy(buffer.request)
    request.overlay = nil
    change(buffer, request)
    gate.wait(buffer, gate.PATIENT)
  end
  native.normal('zv')
  local body = not overlay.alone and ask.body_fold()
  if body and body > 0 then
    native.reveal(body)
  end
  if has_stayed then
    fn.winrestview(before)
  else
    native.normal('zz')
  end
end

--- Puts the cursor's row in the middle, or lower if that shows more rows.
local function fill_window()
  native.normal('zz')
  if fn.line('w$') == fn.line('$') then
    local cursor = api.nvim_win_get_cursor(0)
    native.normal('Gzb')
    api.nvim_win_set_cursor(0, cursor)
  end
end

---@param call unobtrusive_fold.Call
function M.overview(call)
  local level = tonumber(call.args[1] or (call.count > 0 and call.count))
  if call.args[1] and not (level and level >= 1 and level % 1 == 0) then
    return message.warn(('overview takes a level from 1 on, not "%s"'):format(call.args[1]))
  end
  local buffer = claim.current()
  local shown = buffer and buffer.request.overlay
  local is_on = shown and shown.name == 'overview'
  if buffer and shown and is_on and (not level or level == shown.level) then
    return M.leave(buffer)
  elseif not ask.host('hasEntries') then
    return message.echo('No headings or definitions')
  end
  if not is_on then
    local buf = api.nvim_get_current_buf()
    scrolled[buf] = {}
    for _, win in ipairs(fn.win_findbuf(buf)) do
      scrolled[buf][win] = native.in_window(win, fn.winsaveview)
    end
  end
  if start({ name = 'overview', level = level }, {}) then
    fill_window()
  end
end

---@param call unobtrusive_fold.Call
function M.search(call)
  local searched = call.args[1] or fn.getreg('/')
  if searched == '' then
    message.warn('there is no last search; give a regex')
  elseif regex.check(searched) then
    start({ name = 'search', regex = searched }, { sources = { 'search' } })
  end
end

return M
