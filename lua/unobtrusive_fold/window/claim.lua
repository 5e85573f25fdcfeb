-- Whose a window's fold options are: taking them, keeping them from ftplugins, and giving them back.
local buffers = require('unobtrusive_fold.buffer')
local gate = require('unobtrusive_fold.buffer.gate')
local level = require('unobtrusive_fold.window.level')
local limits = require('unobtrusive_fold.config.limits')
local native = require('unobtrusive_fold.window.native')
local option = require('unobtrusive_fold.base.option')
local settings = require('unobtrusive_fold.buffer.settings')
local signals = require('unobtrusive_fold.base.signals')
local views = require('unobtrusive_fold.window.views')

local M = {}

local api, fn = vim.api, vim.fn

--- The request rides along as a comment, so that a session or a view can restore it.
local OWN_EXPR = 'g:UnobtrusiveFoldLevel(v:lnum) " unobtrusive_fold '

---@alias unobtrusive_fold.Saved { foldmethod: string, foldexpr: string, foldlevel?: integer, manual?: table }

--- Never changed, since a new window shares its model's.
---@class unobtrusive_fold.Claim
---@field held_in? integer the window, while our options are in place there
---@field yielded? boolean the user or a modeline chose other folds
---@field saved? unobtrusive_fold.Saved

--- By buffer number. An enabled buffer's windows all get our folds; a disabled one keeps the options for
--- windows that show it again.
---@type table<integer, { enabled: boolean, saved?: unobtrusive_fold.Saved }>
local wishes = {}

---@param buf integer
---@return boolean? enabled nil if nobody has said
function M.is_enabled(buf)
  return wishes[buf] and wishes[buf].enabled
end

---@param buf integer
function M.forget(buf)
  wishes[buf] = nil
end

---@param buffer unobtrusive_fold.Buffer
function M.on_released(buffer)
  wishes[buffer.buf] = not M.is_enabled(buffer.buf) and wishes[buffer.buf] or nil
end

--- The request in a 'foldexpr' that this module set.
---@param foldexpr unobtrusive_fold.OptionValue
---@return unobtrusive_fold.Request?
local function request_in(foldexpr)
  local text = option.text(foldexpr)
  local ok, request = pcall(vim.json.decode, vim.startswith(text, OWN_EXPR) and text:sub(#OWN_EXPR + 1))
  return ok and type(request) == 'table' and request or nil
end

--- Whether a script other than this plugin's has set the current window's 'foldexpr'.
---@return boolean
function M.is_from_script()
  local origin = option.origin('foldexpr')
  return origin.has_line and not origin.script:find('unobtrusive_fold', 1, true)
end

--- Until the host answers, 'foldexpr' has nothing to say. A light buffer's is asked all the same: see `expr.level`.
---@param buffer unobtrusive_fold.Buffer
function M.spare_evaluation(buffer)
  if native.avoids_evaluation() and (buffer.exchange.applied or not limits.is_light(buffer.buf)) then
    native.unevaluated()
  end
end

--- Points the current window's fold options at the cache.
---@param buffer unobtrusive_fold.Buffer
---@param view unobtrusive_fold.View
local function take(buffer, view)
  local foldexpr, saved = OWN_EXPR .. vim.json.encode(buffer.request), view.claim and view.claim.saved
  if vim.wo.foldmethod ~= 'expr' or vim.wo.foldexpr ~= foldexpr then
    signals.taking_window.emit()
    local own = request_in(vim.wo.foldexpr)
    if not own or vim.wo.foldmethod ~= 'expr' then
      local foldlevel = saved and saved.foldlevel
      saved = { foldmethod = vim.wo.foldmethod, foldexpr = (own and saved or vim.wo).foldexpr }
      -- An overlay promises to give back the state of any method's folds.
      local is_kept = vim.wo.foldmethod == 'manual' or buffer.request.overlay
      saved.manual = is_kept and require('unobtrusive_fold.window.manual').save() or nil
      saved.foldlevel = level.start_open(buffer) or foldlevel
    end
    if not views.is_active(buffer) then
      views.outdate(view)
    end
    native.set('foldexpr', foldexpr)
    native.set('foldmethod', 'expr')
    M.spare_evaluation(buffer)
  end
  view.claim = { held_in = api.nvim_get_current_win(), saved = saved }
end

--- Takes the windows of an enabled buffer that are not yet ours, and notes those that the user has taken.
---@param buffer unobtrusive_fold.Buffer
---@param after_ftplugin? boolean whoever changed the options was not the user
function M.review(buffer, after_ftplugin)
  for _, win in ipairs(M.is_enabled(buffer.buf) and fn.win_findbuf(buffer.buf) or {}) do
    local view = views.of(buffer, win)
    local claim = view.claim or {}
    if vim.wo[win].diff or (claim.held_in and vim.wo[win].foldmethod == 'diff') then
      view.claim = { yielded = claim.yielded, saved = claim.saved }
    elseif views.is_active(buffer, win) and (claim.held_in or claim.yielded) then
      view.claim = { held_in = win, saved = claim.saved }
    elseif not claim.yielded then
      native.in_window(win, function()
        -- A split comes with our options, also where no event tells of it.
        local was_ours = claim.held_in == win or (claim.held_in and request_in(vim.wo.foldexpr))
        if was_ours and (not after_ftplugin or native.is_from_modeline()) then
          view.claim = { yielded = true, saved = claim.saved }
        else
          take(buffer, view)
        end
      end)
    end
  end
end

--- A split comes with our options, so whoever changes them from now on has chosen other folds.
---@param buffer unobtrusive_fold.Buffer
function M.note_split(buffer)
  local view = views.of(buffer)
  if view.claim and view.claim.held_in and views.is_active(buffer) then
    view.claim = { held_in = api.nvim_get_current_win(), saved = view.claim.saved }
  end
end

--- Folds the buffer in all its windows; a later request replaces an earlier one.
---@param buf integer
---@param request unobtrusive_fold.Request
---@return unobtrusive_fold.Buffer?
function M.enable(buf, request)
  local buffer = not limits.declines(buf) and buffers.attach(buf, request) or nil
  if buffer then
    wishes[buffer.buf] = { enabled = true }
    settings.refresh(buffer, request)
    for _, view in pairs(views.all(buffer)) do
      view.claim = { saved = view.claim and view.claim.saved }
    end
    M.review(buffer)
    gate.demand(buffer)
  end
  return buffer
end

--- A session or a view that was saved in an overlay brings its options, also to a buffer that `auto` has folded.
---@param buffer unobtrusive_fold.Buffer the current one
function M.resume_overlay(buffer)
  local request = request_in(vim.wo.foldexpr)
  if request and request.overlay and not buffer.request.overlay then
    M.enable(buffer.buf, request)
  end
end

--- Attaches the current buffer because its window's 'foldexpr' is ours.
---@return unobtrusive_fold.Buffer?
function M.adopt()
  local buf, request = api.nvim_get_current_buf(), request_in(vim.wo.foldexpr)
  local special = vim.bo.buftype == 'terminal' or vim.bo.buftype == 'prompt'
  local buffer = not (special or (request and M.is_enabled(buf) == false) or limits.declines(buf))
    and buffers.attach(buf, request)
  if buffer then
    wishes[buf] = request and { enabled = true }
  end
  -- A session or a view brings its own 'foldlevel'.
  if buffer and not request then
    level.start_open(buffer)
  end
  return buffer or nil
end

--- The current buffer's record, attached first if its window's 'foldexpr' has not run yet.
---@return unobtrusive_fold.Buffer?
function M.current()
  return buffers.current() or (views.wants_ours() and M.adopt() or nil)
end

--- Gives the current window its earlier fold options and manual folds back.
---@param saved? unobtrusive_fold.Saved
local function give_back(saved)
  local own = request_in(vim.wo.foldexpr) ~= nil
  if not views.is_ours(vim.wo.foldexpr) or (vim.wo.diff and not own) then
    return
  end
  local earlier = saved or { foldmethod = vim.go.foldmethod, foldexpr = vim.go.foldexpr }
  if own and not vim.wo.diff then
    native.set('foldexpr', earlier.foldexpr)
  end
  if vim.wo.foldmethod ~= 'expr' then
    return
  end
  if earlier.foldlevel then
    native.set('foldlevel', earlier.foldlevel)
  end
  -- A vimrc that names our 'foldexpr' would bring the folds straight back.
  local still_ours = earlier.foldmethod == 'expr' and views.is_ours(vim.wo.foldexpr)
  native.set('foldmethod', still_ours and 'manual' or earlier.foldmethod)
  if vim.wo.foldmethod == 'manual' then
    native.erase()
  end
  if earlier.manual then
    require('unobtrusive_fold.window.manual').restore(earlier.manual)
  end
end

---@param view? unobtrusive_fold.View
---@return unobtrusive_fold.Saved?
local function saved_in(view)
  return view and view.claim and view.claim.saved
end

---@param buf integer
function M.disable(buf)
  local buffer = buffers.all[buf]
  if M.is_enabled(buf) ~= false then
    wishes[buf] = { enabled = false, saved = saved_in(buffer and views.last(buffer)) }
  end
  -- Sources put 'foldlevel' back, which would reset manual folds that had already returned.
  if buffer then
    buffers.release(buffer)
  end
  for _, win in ipairs(fn.win_findbuf(buf)) do
    native.in_window(win, function()
      give_back(saved_in(buffer and views.of(buffer)))
    end)
  end
end

--- A window that shows a disabled buffer again may come with the options that it had while ours.
---@param buf integer the current one
function M.shown_again(buf)
  if M.is_enabled(buf) == false and request_in(vim.wo.foldexpr) then
    give_back(wishes[buf].saved)
  end
end

return M
