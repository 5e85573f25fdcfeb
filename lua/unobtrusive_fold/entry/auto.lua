-- What options alone switch on when a buffer is shown: `auto`, `freeze` and the opt-in keys.
local claim = require('unobtrusive_fold.window.claim')
local buffers = require('unobtrusive_fold.buffer')
local native = require('unobtrusive_fold.window.native')
local options = require('unobtrusive_fold.config.options')

local M = {}

local api, fn = vim.api, vim.fn

---@param patterns boolean|string|string[]
---@return boolean
local function matches(patterns)
  if type(patterns) == 'boolean' then
    return patterns
  end
  for _, pattern in ipairs(type(patterns) == 'table' and patterns or { patterns }) do
    local ok, found = pcall(require('unobtrusive_fold.entry.patterns').match, pattern)
    if not ok then
      require('unobtrusive_fold.base.message').once(('auto has the bad file pattern "%s"'):format(pattern))
    elseif found then
      return true
    end
  end
  return false
end

--- A patch that a plugin shows in a window of its own, as fugitive's `:Git show` does. A float is a glimpse.
---@return boolean
local function is_shown_patch()
  local is_patch = vim.bo.filetype == 'git' or vim.bo.filetype == 'diff'
  local is_read_only = vim.bo.readonly or not vim.bo.modifiable
  return is_patch and is_read_only and api.nvim_win_get_config(0).relative == ''
end

--- Tells buffers that `auto` enabled from those that a command did.
local REQUEST = {}

--- Enables the current buffer if `auto` is for it, and returns it if that is new.
---@param resolved? table its options
---@return unobtrusive_fold.Buffer?
function M.enable_if_wanted(resolved)
  local buf, buffer = api.nvim_get_current_buf(), buffers.current()
  resolved = resolved or options.for_buffer(buf)
  local excluded = vim.tbl_contains(resolved.exclude_filetypes, vim.bo.filetype)
  if buffer and buffer.request == REQUEST and excluded then
    claim.disable(buf)
    claim.forget(buf)
  end
  local special = vim.bo.buftype ~= '' and vim.bo.buftype ~= 'quickfix' and not is_shown_patch()
    or vim.bo.filetype == 'netrw'
    or fn.isdirectory(api.nvim_buf_get_name(0)) == 1
  local blank = api.nvim_buf_get_name(0) == '' and vim.bo.filetype == '' and fn.line('$') == 1
  local skipped = claim.is_enabled(buf) ~= nil or excluded or special or blank or vim.wo.diff
  return not skipped and matches(resolved.auto) and not native.is_from_modeline() and claim.enable(buf, REQUEST) or nil
end

--- Looks at the current window.
---@param entering? boolean the buffer has just been put in it
function M.consider(entering)
  local resolved = options.for_buffer(api.nvim_get_current_buf())
  local is_new = not (buffers.current() and buffers.current().exchange.applied)
  local enabled = resolved.auto and M.enable_if_wanted(resolved)
  if enabled and entering then
    require('unobtrusive_fold.window.opening').wait(enabled)
  end
  local buffer = entering and is_new and (resolved.close_kinds or resolved.start == 'definitions') and claim.current()
  if buffer then
    require('unobtrusive_fold.features.spare').watch(buffer)
  end
  if resolved.search and resolved.search.restore then
    require('unobtrusive_fold.features.search_restore')
  end
  if resolved.freeze then
    require('unobtrusive_fold.features.freeze').consider(resolved)
  end
  if resolved.keys then
    require('unobtrusive_fold.features.outline.keys').consider()
  end
  -- Neovim's own fold text would show a whole definition's comment.
  if resolved.text or (resolved.syntax and resolved.syntax.whole_definitions) then
    require('unobtrusive_fold.features.text').consider()
  end
  if resolved.preview then
    require('unobtrusive_fold.features.preview.keys').consider(resolved)
  end
end

function M.consider_all()
  for _, win in ipairs(api.nvim_list_wins()) do
    native.in_window(win, function()
      M.consider(true)
    end)
  end
end

--- Looks at windows once the command is over: whatever set a filetype, modelines included, or ended a diff.
---@param buf? integer without it, all windows of the tab
function M.consider_soon(buf)
  vim.schedule(function()
    for _, win in ipairs(buf and fn.win_findbuf(buf) or api.nvim_tabpage_list_wins(0)) do
      native.in_window(win, M.consider)
    end
  end)
end

--- A file is about to be read, whose autocommands may press fold keys. Coming here has started the key watch.
function M.prepare() end

return M
