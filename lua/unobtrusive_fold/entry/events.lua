-- The editor's events that folds depend on, other than edits and keys.
local buffers = require('unobtrusive_fold.buffer')
local claim = require('unobtrusive_fold.window.claim')
local gate = require('unobtrusive_fold.buffer.gate')
local interrupt = require('unobtrusive_fold.base.interrupt')
local level = require('unobtrusive_fold.window.level')
local limits = require('unobtrusive_fold.config.limits')
local mode = require('unobtrusive_fold.base.mode')
local native = require('unobtrusive_fold.window.native')
local opening = require('unobtrusive_fold.window.opening')
local settings = require('unobtrusive_fold.buffer.settings')
local views = require('unobtrusive_fold.window.views')

local M = {}

local api, fn = vim.api, vim.fn

--- A first frame with all folds open needs neither.
local function observe()
  return require('unobtrusive_fold.window.observe')
end
local function persist()
  return require('unobtrusive_fold.features.persist')
end

--- Buffers that have just been read or given a filetype. Other handlers of those events may run after ours.
---@type unobtrusive_fold.BufferMap
local setting_up = {}

--- Gives the buffer's windows our options if they lack them, and our folds if they lost them.
---@param buffer unobtrusive_fold.Buffer
function M.review(buffer)
  if buffer.status == 'loaded' then
    claim.review(buffer, setting_up[buffer])
    views.active(buffer)
    settings.refresh(buffer)
    gate.soon(buffer)
  end
end

function M.review_all()
  vim.tbl_map(M.review, buffers.all)
end

--- Options are often set by what runs after the event.
---@param buffer unobtrusive_fold.Buffer
local function review_soon(buffer)
  vim.schedule(function()
    M.review(buffer)
    setting_up[buffer] = nil
  end)
end

---@param buffer unobtrusive_fold.Buffer
local function being_set_up(buffer)
  setting_up[buffer] = true
  claim.review(buffer, true)
  settings.refresh(buffer)
  review_soon(buffer)
end

--- The buffer has been put in the current window, or read into it.
---@param buffer unobtrusive_fold.Buffer
function M.entered(buffer)
  buffers.resume(buffer)
  local view = views.of(buffer)
  -- The folds that Neovim kept for this window did not move with edits made meanwhile.
  if buffer.cache.edited then
    views.outdate(view)
  end
  level.outrank_levelstart(buffer, view)
  M.review(buffer)
  -- Filetype plugins and modelines have had their turn.
  setting_up[buffer] = nil
  review_soon(buffer)
  if view.stale and views.is_active(buffer) then
    claim.spare_evaluation(buffer)
  end
  opening.wait(buffer)
end

---@param buffer unobtrusive_fold.Buffer
local function leaving(buffer)
  observe().whole(buffer)
  -- `:diffsplit` makes its new window a diff and then leaves the buffer, which comes back without our options.
  if vim.wo.diff then
    claim.review(buffer, setting_up[buffer])
  end
  views.left(buffer)
end

--- The events also come for a buffer that stays loaded: when it is unlisted, or `:write` first names it.
---@param buffer unobtrusive_fold.Buffer
---@param wiped? boolean
local function deleted(buffer, wiped)
  local buf, unloaded = buffer.buf, buffer.status == 'unloaded'
  if (unloaded or wiped) and claim.is_enabled(buf) and api.nvim_buf_get_name(buf) == '' and limits.bytes(buf) <= 1 then
    -- An empty buffer makes room for a file, which then gets its number and its window's options.
    claim.disable(buf)
  elseif unloaded then
    buffers.release(buffer)
  end
end

--- Whether the buffer has had folds, and no edit has upset them.
---@param buffer unobtrusive_fold.Buffer
---@return boolean
local function is_readable(buffer)
  return not buffer.cache.edited and (buffer.exchange.applied ~= nil or buffer.cache.depth > 0)
end

---@param buffer unobtrusive_fold.Buffer
local function finished_editing(buffer)
  gate.soon(buffer)
  opening.meanwhile(buffer)
end

--- The version of each buffer's changes when an operator last ended.
---@type unobtrusive_fold.BufferMap
local operated = setmetatable({}, { __mode = 'k' })

--- On 0.7 each callback seems to end a pending operator, and scheduling another for that would never stop.
---@param buffer unobtrusive_fold.Buffer
local function finished_operator(buffer)
  if operated[buffer] ~= buffer.changes.version then
    operated[buffer] = buffer.changes.version
    finished_editing(buffer)
  end
end

---@type table<string, fun(buffer: unobtrusive_fold.Buffer)>
local HANDLERS = {
  BufWinEnter = M.entered,
  WinNew = claim.note_split,
  WinEnter = function(buffer)
    claim.note_split(buffer)
    review_soon(buffer)
  end,
  Syntax = review_soon,
  BufLeave = leaving,
  WinLeave = leaving,
  BufWinLeave = function(buffer)
    persist().save(buffer)
  end,
  BufWritePre = function(buffer)
    observe().whole(buffer)
  end,
  BufReadPre = buffers.unload,
  BufReadPost = function(buffer)
    buffers.resume(buffer)
    being_set_up(buffer)
  end,
  FileType = being_set_up,
  BufDelete = deleted,
  -- A script may go on to restore a view that only fits the folded text.
  ShellFilterPost = opening.wait,
  FileChangedShellPost = function(buffer)
    M.review(buffer)
    for win in pairs(views.active(buffer)) do
      native.in_window(win, function()
        opening.wait(buffer)
      end)
    end
  end,
  BufUnload = function(buffer)
    if vim.v.exiting == vim.NIL then
      observe().before_unload(buffer)
      buffers.unload(buffer)
    end
  end,
  BufWritePost = function(buffer)
    if buffer.options.triggers.write then
      gate.demand(buffer)
    end
  end,
  CursorMoved = function(buffer)
    if is_readable(buffer) then
      observe().near(buffer, api.nvim_get_current_win(), false)
    end
  end,
  TextChanged = opening.after_edit,
}

function M.install()
  local group = api.nvim_create_augroup('unobtrusive_fold', {})
  ---@param event string
  ---@param pattern? string|string[]
  ---@param callback fun(buf: integer)
  local function on(event, pattern, callback)
    api.nvim_create_autocmd(event, {
      group = group,
      pattern = pattern,
      callback = interrupt.passed_on(function(args)
        callback(args.buf > 0 and args.buf or api.nvim_get_current_buf())
      end),
    })
  end
  ---@param handler fun(buffer: unobtrusive_fold.Buffer)
  local function if_folded(handler)
    return function(buf)
      if buffers.all[buf] then
        handler(buffers.all[buf])
      end
    end
  end

  for event, handler in pairs(HANDLERS) do
    on(event, nil, if_folded(handler))
  end
  -- These also come under `:normal` and for CTRL-C, where TextChanged and InsertLeave do not.
  on('ModeChanged', { 'i*:n', 'R*:n' }, if_folded(finished_editing))
  on('ModeChanged', 'no*:n', if_folded(finished_operator))
  on('OptionSet', 'foldlevel', if_folded(level.note))
  on('OptionSet', { 'commentstring', 'tabstop', 'foldmarker', 'foldnestmax' }, if_folded(review_soon))
  on('OptionSet', { 'diff', 'foldmethod', 'foldexpr' }, function(buf)
    local changed = buffers.all[buf]
    if changed and fn.did_filetype() == 0 and fn.expand('<amatch>') ~= 'diff' then
      setting_up[changed] = nil
    end
    for _, buffer in pairs(buffers.all) do
      views.active(buffer)
      review_soon(buffer)
    end
  end)
  on('BufWinEnter', nil, claim.shown_again)
  on('SessionLoadPost', nil, if_folded(claim.resume_overlay))
  on('BufWipeout', nil, function(buf)
    if buffers.all[buf] then
      deleted(buffers.all[buf], true)
    end
    if not buffers.all[buf] then
      claim.forget(buf)
    end
  end)
  on('VimLeavePre', nil, function()
    persist().save_all()
  end)

  api.nvim_set_decoration_provider(api.nvim_create_namespace('unobtrusive_fold_events'), {
    on_win = function(_, win, buf)
      -- On 0.7 each callback redraws a selection, which would call for the next. Leaving the mode redraws too.
      local buffer = not mode.selecting() and buffers.all[buf]
      -- A quickfix list may change without any event.
      if buffer and buffer.settings.stamps.quickfix then
        review_soon(buffer)
      end
      if buffer and is_readable(buffer) then
        observe().after_redraw(buffer, win)
      end
      return false
    end,
  })
end

return M
