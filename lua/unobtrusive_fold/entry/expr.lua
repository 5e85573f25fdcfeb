-- 'foldexpr': answers from the cache, and sets a buffer up when it is the first to ask.
local option = require('unobtrusive_fold.base.option')
local Steps = require('unobtrusive_fold.buffer.steps')
local buffers = require('unobtrusive_fold.buffer')
local cache = require('unobtrusive_fold.buffer.cache')
local changes = require('unobtrusive_fold.buffer.changes')
local claim = require('unobtrusive_fold.window.claim')
local events = require('unobtrusive_fold.entry.events')
local gate = require('unobtrusive_fold.buffer.gate')
local host = require('unobtrusive_fold.host')
local interrupt = require('unobtrusive_fold.base.interrupt')
local mode = require('unobtrusive_fold.base.mode')
local native = require('unobtrusive_fold.window.native')
local opening = require('unobtrusive_fold.window.opening')
local views = require('unobtrusive_fold.window.views')

local M = {}

local api, fn = vim.api, vim.fn
local all, current_buf, line_count = buffers.all, api.nvim_get_current_buf, api.nvim_buf_line_count

--- The buffer that was last found unfit, so that its other lines are answered at once.
local unfit

---@return unobtrusive_fold.Buffer?
local function adopt()
  local buffer = current_buf() ~= unfit and claim.adopt()
  if not buffer and not unfit then
    vim.schedule(function()
      unfit = nil
    end)
  end
  -- At start-up Neovim asks before it has read the file.
  unfit = not buffer and api.nvim_buf_is_loaded(0) and current_buf() or nil
  return buffer or nil
end

--- For a window whose 'foldexpr' is ours by a vimrc. One of Neovim's own ftplugins does not take it, and a
--- big buffer is attached before Neovim asks about each line in vain.
---@param shown integer 0 while the filetype is being set
function M.anticipate(shown)
  for _, name in ipairs({ 'foldexpr', 'foldmethod' }) do
    local differs = vim.go.foldmethod == 'expr' and vim.wo[name] ~= vim.go[name] and not views.wants_ours()
    if differs and option.is_from_runtime(name) then
      native.set(name, vim.go[name])
    end
  end
  local big = shown == 1 and line_count(0) >= native.MANY_LINES
  local buffer = big and not buffers.current() and views.wants_ours() and adopt()
  if buffer then
    events.entered(buffer)
  end
end

--- Fills the cache for the evaluation that is under way, if the host is quick enough. Windows are left alone:
--- Neovim is in the middle of making their folds.
---@param buffer unobtrusive_fold.Buffer
---@param patience? unobtrusive_fold.WaitOptions
---@param outranks boolean whoever asks says what is open
local function fill(buffer, patience, outranks)
  local owed, state = require('unobtrusive_fold.window.owed'), require('unobtrusive_fold.window.state')
  local has_folds = opening.takes_remembered(buffer, patience) or gate.wait(buffer, patience or { limit = 0 }, 'cached')
  local view = views.of(buffer)
  if not has_folds then
    owed.late_opening()
    opening.meanwhile(buffer)
  elseif fn.foldlevel(1) == -1 and not mode.inserting() then
    if outranks then
      state.forget(view)
      owed.cancel(api.nvim_get_current_win())
    end
    if not owed.any() and not state.has_notes(view) then
      views.built(view)
    end
  end
end

--- For a buffer that 'foldexpr' is the first to ask about.
---@type fun(buffer: unobtrusive_fold.Buffer)
local prime = interrupt.passed_on(function(buffer)
  local evaluating = fn.foldlevel(1) == -1
  if evaluating then
    views.accept_wrapper(buffer)
  end
  if mode.sandboxed() then
    return
  end
  -- A session or a view is about to open and close these folds, and outranks the options.
  local restored = claim.is_enabled(buffer.buf)
  local patience = (restored or not evaluating) and {} or opening.patience(buffer, mode.in_opening_script())
  fill(buffer, patience, restored and claim.is_from_script() or false)
end)

--- The opening of a file does not wait for folds that are all open. Neovim asks for them when they are first
--- needed, and a script that needs them gets them then.
---@type fun(buffer: unobtrusive_fold.Buffer)
local serve_script = interrupt.passed_on(function(buffer)
  local asks = buffer.status == 'loaded' and views.of(buffer).stale and mode.in_opening_script()
  if asks and not (opening.could_show(buffer) or gate.lets_keys_pass(buffer) or mode.sandboxed()) then
    fill(buffer, opening.patience(buffer, true), true)
  end
end)

---@param lnum integer
---@return integer|string
function M.level(lnum)
  local buf = current_buf()
  local buffer = all[buf] --[[@as unobtrusive_fold.Buffer?]]
  if not buffer then
    buffer = adopt()
    if not buffer then
      return 0
    end
    prime(buffer)
  elseif line_count(buf) ~= buffer.cache.folds.count and buffer.status == 'loaded' then
    -- After an edit, Neovim starts one line above it.
    cache.follow(buffer, lnum + 1)
    gate.soon(buffer)
  elseif lnum == 1 and not buffer.exchange.applied then
    serve_script(buffer)
  end
  return Steps.expr(buffer.cache.folds, lnum)
end

--- Gives the host a buffer's present text, for a 'foldexpr' that asks the host about each line. That runs
--- before the change events do, so all the text is sent and the host finds the difference.
---@param buf integer
function M.send(buf)
  local buffer = all[buf] or (buf == current_buf() and adopt()) or buffers.attach(buf)
  if not buffer or buffer.status ~= 'loaded' then
    return
  end
  local asked = buffer.exchange.asked or {}
  if asked.tick ~= api.nvim_buf_get_changedtick(buf) or asked.settings ~= buffer.settings then
    cache.follow(buffer, vim.v.lnum + 1)
    changes.resend(buffer.changes)
    gate.wait(buffer, {}, 'answered')
    -- The events for this very edit may still come.
    changes.drop_hunks(buffer.changes)
  end
end

--- The host's channel, or 0 if there is no host that answers.
---@return integer
function M.channel()
  local buf = current_buf()
  if all[buf] or (buf ~= unfit and views.is_ours(vim.wo.foldexpr)) then
    M.send(buf)
  end
  -- Neovim's folds run ahead of the cache on each line that it asks the host about.
  local levels, lnum = all[buf] and all[buf].cache, vim.v.lnum
  if levels and levels.edited and lnum > 0 and lnum <= levels.folds.count then
    cache.distrust(levels, lnum - 1, levels.folds.count - lnum)
  end
  if not host.start() or (host.unresponsive() and fn.foldlevel(vim.v.lnum + 1) == -1) then
    return 0
  end
  return host.channel() or 0
end

return M
