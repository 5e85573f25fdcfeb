-- 'foldexpr': answers from the cache, and sets a buffer up when it is the first to ask.
local Steps = require('unobtrusive_fold.buffer.steps')
local buffers = require('unobtrusive_fold.buffer')
local changes = require('unobtrusive_fold.buffer.changes')
local host = require('unobtrusive_fold.host')
local limits = require('unobtrusive_fold.config.limits')
local native = require('unobtrusive_fold.window.native')
local opening = require('unobtrusive_fold.window.opening')
local sync = require('unobtrusive_fold.buffer.exchange')
local windows = require('unobtrusive_fold.window.views')

local M = {}

local api, fn = vim.api, vim.fn
local all, current_buf, line_count = buffers.all, api.nvim_get_current_buf, api.nvim_buf_line_count

--- The buffer that was last found unfit, so that its other lines are answered at once.
local unfit

--- Attaches the current buffer because its window's 'foldexpr' is ours.
---@return unobtrusive_fold.Buffer?
function M.adopt()
  local buf, request = current_buf(), windows.request_in(vim.wo.foldexpr)
  local special = vim.bo.buftype == 'terminal' or vim.bo.buftype == 'prompt'
  local buffer = not (special or (request and buffers.disabled[buf]) or limits.declines(buf))
    and buffers.attach(buf, request)
  if buffer then
    buffer.enabled, buffers.disabled[buf] = request ~= nil, nil
    return buffer
  end
  -- At start-up Neovim asks before it has read the file.
  unfit = api.nvim_buf_is_loaded(buf) and buf or nil
  vim.schedule(function()
    unfit = nil
  end)
end

--- Attaches a big buffer that a vimrc's 'foldexpr' folds, before Neovim asks about each line in vain.
function M.anticipate()
  local buffer = not all[current_buf()] and line_count(0) >= native.MANY_LINES and M.adopt()
  if buffer then
    require('unobtrusive_fold.entry.events').entered(buffer)
  end
end

--- Fills the cache for the evaluation that is under way, if the host is quick enough. Windows are left alone:
--- Neovim is in the middle of making their folds.
---@param buffer unobtrusive_fold.Buffer
---@param evaluating boolean
local function prime(buffer, evaluating)
  if not host.channel() then
    return
  end
  sync.send(buffer, true)
  -- A session or a view is about to open and close these folds.
  host.wait(function()
    return not buffer.asking
  end, (buffer.enabled or not evaluating) and {} or opening.patience())
  if buffer.reply and buffer.asked_version == buffer.version then
    local view, presets = windows.view(buffer, api.nvim_get_current_win()), buffer.reply.opening
    sync.take_reply(buffer)
    view.rebuild = not evaluating or #presets.closed + #presets.open > 0 or view.opening_cursor ~= nil or nil
  end
end

---@param lnum integer
---@return integer|string
function M.level(lnum)
  local buf = current_buf()
  local buffer = all[buf]
  if not buffer then
    buffer = buf ~= unfit and M.adopt()
    if not buffer then
      return 0
    end
    local evaluating = fn.foldlevel(1) == -1
    buffer.wrapper = evaluating and vim.wo.foldexpr or nil
    prime(buffer, evaluating and not native.inserting())
  elseif line_count(buf) ~= buffer.folds.count then
    -- After an edit, Neovim starts one line above it.
    changes.follow(buffer, lnum + 1, line_count(buf))
    sync.schedule(buffer)
  end
  return Steps.expr(buffer.folds, lnum)
end

--- Gives the host a buffer's present text, for a 'foldexpr' that asks the host about each line. That runs
--- before the change events do, so all the text is sent and the host finds the difference.
---@param buf integer
function M.send(buf)
  local buffer = all[buf] or (buf == current_buf() and M.adopt()) or buffers.attach(buf)
  if not buffer or not buffer.attached or not host.start() then
    return
  end
  local tick = api.nvim_buf_get_changedtick(buf)
  if buffer.asked_tick ~= tick or buffer.sent_settings ~= buffer.settings then
    changes.follow(buffer, vim.v.lnum + 1, line_count(buf))
    changes.resend(buffer)
    sync.send(buffer, true)
    -- The events for this very edit may still come.
    buffer.whole = true
    host.wait(function()
      return not buffer.asking
    end)
  end
end

--- The host's channel, or 0 if there is no host that answers.
---@return integer
function M.channel()
  local buf = current_buf()
  if all[buf] or (buf ~= unfit and windows.is_ours(vim.wo.foldexpr)) then
    M.send(buf)
  end
  -- Neovim's folds run ahead of the cache on each line that it asks the host about.
  local buffer, lnum = all[buf], vim.v.lnum
  if buffer and buffer.edited and lnum > 0 and lnum <= buffer.folds.count then
    changes.scramble(buffer, lnum - 1, buffer.folds.count - lnum)
  end
  if not host.start() or (host.unresponsive() and fn.foldlevel(vim.v.lnum + 1) == -1) then
    return 0
  end
  return host.channel() or 0
end

fn['unobtrusive_fold#set_level'](M.level)

return M
