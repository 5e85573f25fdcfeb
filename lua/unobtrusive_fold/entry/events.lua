-- The editor's events that folds depend on, other than edits.
local buffers = require('unobtrusive_fold.buffer')
local limits = require('unobtrusive_fold.config.limits')
local native = require('unobtrusive_fold.window.native')
local opening = require('unobtrusive_fold.window.opening')
local persist = require('unobtrusive_fold.features.persist')
local settings = require('unobtrusive_fold.buffer.settings')
local state = require('unobtrusive_fold.window.state')
local sync = require('unobtrusive_fold.buffer.exchange')
local triggers = require('unobtrusive_fold.entry.hold')
local watch = require('unobtrusive_fold.window.observe')
local windows = require('unobtrusive_fold.window.views')

local M = {}

local api, fn = vim.api, vim.fn
--- Long enough to spare the user one frame with the wrong folds.
local FRAME_MS = 25

--- Gives the buffer's windows our options if they lack them, and our folds if they lost them.
---@param buffer unobtrusive_fold.Buffer
local function review(buffer)
  if buffer.released then
    return
  end
  for _, win in ipairs(buffer.enabled and fn.win_findbuf(buffer.buf) or {}) do
    if not windows.view(buffer, win).taken then
      windows.take(buffer, win)
    end
  end
  windows.active_views(buffer)
  settings.refresh(buffer)
  sync.schedule(buffer)
end

--- Options are often set by what runs after the event.
---@param buffer unobtrusive_fold.Buffer
local function review_soon(buffer)
  vim.schedule(function()
    review(buffer)
  end)
end

--- Keeps each window's state, hidden folds included, before Neovim drops the folds.
---@param buffer unobtrusive_fold.Buffer
local function before_unload(buffer)
  local quitting = vim.v.exiting ~= vim.NIL
  for win, view in pairs(buffer.attached and not quitting and windows.active_views(buffer) or {}) do
    native.in_window(win, function()
      if not buffer.edited then
        state.note_cursor(view)
      end
      state.read(buffer, view, 1, buffer.folds.count)
    end)
  end
end

--- The buffer has been put in the current window.
---@param buffer unobtrusive_fold.Buffer
function M.entered(buffer)
  local win = api.nvim_get_current_win()
  local view = windows.view(buffer, win)
  -- The folds that Neovim kept for this window did not move with edits made meanwhile.
  view.rebuild = view.rebuild or buffer.edited ~= nil
  review(buffer)
  review_soon(buffer)
  if view.rebuild and native.avoids_evaluation() and windows.is_active(buffer, win) then
    native.unevaluated()
  end
  if buffer.due or buffer.options.update ~= 'lazy' then
    opening.wait(buffer)
  end
end

---@type table<string, fun(buffer: unobtrusive_fold.Buffer)>
local HANDLERS = {
  BufWinEnter = M.entered,
  WinEnter = review_soon,
  BufLeave = watch.record,
  WinLeave = watch.record,
  FileType = review_soon,
  Syntax = review_soon,
  BufUnload = before_unload,
  BufWinLeave = persist.save,
  BufReadPre = function(buffer)
    for _, view in pairs(buffer.views) do
      view.rebuild = true
    end
  end,
  BufReadPost = function(buffer)
    buffers.listen(buffer)
    buffers.reloaded(buffer)
  end,
  BufWritePre = watch.record,
  BufWritePost = function(buffer)
    if triggers.is_on(buffer, 'write') then
      sync.demand(buffer)
    end
  end,
  CursorMoved = function(buffer)
    local view = buffer.views[api.nvim_get_current_win()]
    if view and not buffer.edited and not view.rebuild then
      state.note_cursor(view)
    end
  end,
  InsertLeave = sync.schedule,
  TextChanged = function(buffer)
    -- Small edits leave the folds where they belong, but a rewrite or a move does not.
    local edited = buffer.edited
    local rewritten = edited and buffer.folds.count - edited.head - edited.tail > 2
    if (buffer.scrambled or rewritten) and buffer.options.update ~= 'lazy' then
      sync.wait(buffer, { limit = FRAME_MS })
    end
  end,
}

local installed = false

function M.install()
  if installed then
    return
  end
  installed = true
  local group = api.nvim_create_augroup('unobtrusive_fold', {})
  ---@param event string
  ---@param pattern? string|string[]
  ---@param callback fun(buf: integer)
  local function on(event, pattern, callback)
    api.nvim_create_autocmd(event, {
      group = group,
      pattern = pattern,
      callback = function(args)
        callback(args.buf > 0 and args.buf or api.nvim_get_current_buf())
      end,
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
  -- CTRL-C leaves Insert mode without InsertLeave.
  on('ModeChanged', { 'i*:n', 'R*:n' }, if_folded(sync.schedule))
  on('OptionSet', { 'commentstring', 'tabstop', 'foldmarker', 'foldnestmax' }, if_folded(review_soon))
  on('OptionSet', { 'diff', 'foldmethod', 'foldexpr' }, function()
    for _, buffer in pairs(buffers.all) do
      windows.active_views(buffer)
      review_soon(buffer)
    end
  end)
  on('BufWinEnter', nil, function(buf)
    if buffers.disabled[buf] and windows.request_in(vim.wo.foldexpr) then
      windows.give_back(api.nvim_get_current_win(), buffers.disabled[buf].saved)
    end
  end)
  -- An empty buffer is wiped to make room for a file, which then gets its number and its window's options.
  -- Others are released when they detach: the event also comes when `:write` first names a buffer.
  on('BufWipeout', nil, function(buf)
    local unused = api.nvim_buf_get_name(buf) == '' and limits.bytes(buf) <= 1
    if unused and buffers.all[buf] and buffers.all[buf].enabled then
      buffers.disable(buf)
    end
    buffers.disabled[buf] = nil
  end)
  on('VimLeavePre', nil, function()
    persist.save_all(buffers.all)
  end)
  triggers.install(group)
  watch.install()
  require('unobtrusive_fold.entry.expr')
end

return M
