-- The buffers that the host knows, from enabling to release.
local Steps = require('unobtrusive_fold.buffer.steps')
local changes = require('unobtrusive_fold.buffer.changes')
local host = require('unobtrusive_fold.host')
local limits = require('unobtrusive_fold.config.limits')
local settings = require('unobtrusive_fold.buffer.settings')
local sources = require('unobtrusive_fold.sources')
local sync = require('unobtrusive_fold.buffer.exchange')
local windows = require('unobtrusive_fold.window.views')

local M = {}

local api, fn = vim.api, vim.fn

---@alias unobtrusive_fold.Request { sources?: string[], char?: string, indented?: boolean, regex?: string }

---@class unobtrusive_fold.Buffer
---@field buf integer
---@field request unobtrusive_fold.Request
---@field enabled? boolean a command asked for folds, so every window on the buffer gets them
---@field wrapper? string a user's own 'foldexpr' that calls ours
---@field options table resolved for this buffer
---@field settings table what the host's sources read
---@field folds unobtrusive_fold.Steps tagged by fold id
---@field sections unobtrusive_fold.Steps tagged by title
---@field views table<integer, unobtrusive_fold.View> by window
---@field last_view? unobtrusive_fold.View
---@field newest_id integer the highest fold id seen
---@field version integer grows with everything that makes the folds stale
---@field asked_version? integer
---@field applied_version? integer
---@field failed_version? integer the version that could not be folded
---@field count integer lines, by the change events
---@field hunks unobtrusive_fold.Hunk[] changes that the host has not seen
---@field whole boolean all text must be sent
---@field edited? unobtrusive_fold.Span lines changed since the last update
---@field guessed? unobtrusive_fold.Span lines where the cache and Neovim's folds are a guess
---@field scrambled? unobtrusive_fold.Span lines where Neovim's folds may have swapped their state
---@field reports table<string, table[]> from the sources' editor sides
---@field sides table<string, unobtrusive_fold.EditorSide>
---@field unsent_reports? table<string, table[]>
---@field sent_settings? table those that the host has
---@field transfer? unobtrusive_fold.Transfer text on its way to the host
---@field asking? table the unanswered `SyncParams`
---@field asked_tick? integer the 'changedtick' of the host's text
---@field reply? table the `SyncReply` still to be applied
---@field opened? boolean a reply has been applied
---@field late_opening? boolean a source's first folds are on their way
---@field due? boolean it is to be updated even if lazy
---@field reconfigured? boolean the settings changed since the last update
---@field renumbered? boolean a new host gives the folds new ids
---@field unannounced? boolean UnobtrusiveFoldUpdated is yet to fire
---@field scheduled? boolean
---@field working? boolean
---@field splice? { at: integer, delta: integer, several: boolean } where the edit under way moves lines
---@field midway? boolean between the two events of a `:move`
---@field lsp_tick? integer the 'changedtick' that servers were last asked about
---@field lsp_waiting? userdata the timer that looks for a server
---@field quickfix_id? integer the list whose 'foldlevel' has been set
---@field highlighted? boolean it has marks on comment headings
---@field before_search? table<integer, table> each window's options before `search`
---@field attached? boolean change events arrive
---@field released? boolean

---@type table<integer, unobtrusive_fold.Buffer>
M.all = {}

--- Buffers that the user switched off, with the options for windows that show them again.
---@type table<integer, { saved?: unobtrusive_fold.Saved }>
M.disabled = {}

--- The text was read anew, and Neovim's folds went with the old one.
---@param buffer unobtrusive_fold.Buffer
function M.reloaded(buffer)
  changes.resend(buffer)
  buffer.count = api.nvim_buf_line_count(buffer.buf)
  changes.on_lines(buffer, 0, buffer.count, buffer.count)
  for _, view in pairs(buffer.views) do
    view.rebuild = true
  end
  sync.demand(buffer)
end

--- Subscribes to the buffer's changes; `:edit!` ends a subscription.
---@param buffer unobtrusive_fold.Buffer
function M.listen(buffer)
  buffer.attached = buffer.attached
    or api.nvim_buf_attach(buffer.buf, false, {
      on_bytes = function(_, _, _, row, column, _, old_rows, _, old_bytes, new_rows)
        if new_rows ~= old_rows and not buffer.released then
          changes.on_bytes(buffer, row, new_rows - old_rows, column > 0 or old_bytes > 0)
        end
      end,
      on_lines = function(_, _, _, start, old_stop, stop)
        if buffer.released then
          return true
        end
        changes.on_lines(buffer, start, old_stop, stop)
        sync.schedule(buffer)
      end,
      on_reload = function()
        if not buffer.released then
          M.reloaded(buffer)
        end
      end,
      on_detach = function()
        buffer.attached = false
        vim.schedule(function()
          if not buffer.attached then
            M.release(buffer)
          end
        end)
      end,
    })
end

--- The buffer's state, made if need be without touching any window. Nil for a buffer that cannot be folded.
---@param buf integer
---@param request? unobtrusive_fold.Request for a new one
---@return unobtrusive_fold.Buffer?
function M.attach(buf, request)
  buf = buf == 0 and api.nvim_get_current_buf() or buf
  if M.all[buf] then
    return M.all[buf]
  elseif not api.nvim_buf_is_loaded(buf) or limits.refuses(buf) then
    return nil
  end
  -- First, so that Node starts while the rest loads.
  host.start()
  require('unobtrusive_fold.entry.events').install()
  local count = api.nvim_buf_line_count(buf)
  local buffer = {
    buf = buf,
    request = request or {},
    folds = Steps.new(count),
    sections = Steps.new(count),
    views = {},
    newest_id = 0,
    version = 0,
    count = count,
    hunks = {},
    whole = true,
    reports = {},
  }
  M.all[buf] = buffer
  M.listen(buffer)
  settings.refresh(buffer)
  sync.demand(buffer)
  return buffer
end

--- The current buffer's state, attached first if its window's 'foldexpr' has not run yet.
---@return unobtrusive_fold.Buffer?
function M.current()
  return M.all[api.nvim_get_current_buf()] or windows.wants_ours() and require('unobtrusive_fold.entry.expr').adopt() or nil
end

--- Folds the buffer in all its windows; a later request replaces an earlier one.
---@param buf integer
---@param request unobtrusive_fold.Request
---@return unobtrusive_fold.Buffer?
function M.enable(buf, request)
  local buffer = not limits.declines(buf) and M.attach(buf, request) or nil
  if not buffer then
    return nil
  end
  buffer.request, buffer.enabled, M.disabled[buffer.buf] = request, true, nil
  M.listen(buffer)
  settings.refresh(buffer)
  for _, view in pairs(buffer.views) do
    view.taken = false
  end
  for _, win in ipairs(fn.win_findbuf(buffer.buf)) do
    windows.take(buffer, win)
  end
  sync.demand(buffer)
  return buffer
end

---@param buffer unobtrusive_fold.Buffer
function M.release(buffer)
  if not buffer.released then
    buffer.released, buffer.asking, M.all[buffer.buf] = true, nil, nil
    sources.tell(buffer, 'released')
    host.notify('drop', { buf = buffer.buf })
  end
end

---@param buf integer
function M.disable(buf)
  local buffer = M.all[buf]
  M.disabled[buf] = M.disabled[buf] or { saved = buffer and buffer.last_view and buffer.last_view.saved }
  -- Sources put 'foldlevel' back, which would reset manual folds that had already returned.
  if buffer then
    M.release(buffer)
  end
  for _, win in ipairs(fn.win_findbuf(buf)) do
    windows.give_back(win, buffer and windows.view(buffer, win).saved)
  end
end

host.on_loss(function()
  for _, buffer in pairs(M.all) do
    changes.resend(buffer)
    buffer.asking, buffer.reply, buffer.transfer, buffer.sent_settings = nil, nil, nil, nil
    buffer.renumbered, buffer.unsent_reports = true, vim.tbl_extend('force', {}, buffer.reports)
    sync.schedule(buffer)
  end
end)

return M
