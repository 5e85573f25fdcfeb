-- What options alone switch on when a buffer is shown: `auto`, `freeze` and the opt-in keys.
local options = require('unobtrusive_fold.config.options')

local M = {}

local api, fn = vim.api, vim.fn

---@param patterns boolean|string|string[]
---@return boolean
local function matches(patterns)
  if type(patterns) == 'boolean' then
    return patterns
  end
  local path = api.nvim_buf_get_name(0)
  for _, pattern in ipairs(type(patterns) == 'table' and patterns or { patterns }) do
    -- As in an autocommand, a pattern without a slash is about the file's name alone.
    local subject = pattern:find('/') and path or fn.fnamemodify(path, ':t')
    local ok, index = pcall(function()
      return fn.match(subject, '\\C' .. fn.glob2regpat((pattern:gsub('^~', fn.expand('~')))))
    end)
    if not ok then
      require('unobtrusive_fold.base.message').once(('auto has the bad file pattern "%s"'):format(pattern))
    elseif index >= 0 then
      return true
    end
  end
  return false
end

---@return boolean
local function method_is_from_modeline()
  return fn.execute('verbose setlocal foldmethod?'):find('modeline%s*%a*%s*%d*$') ~= nil
end

---@param resolved table
---@param entering boolean
local function enable_if_wanted(resolved, entering)
  local buffers, buf = require('unobtrusive_fold.buffer'), api.nvim_get_current_buf()
  local buffer = buffers.all[buf]
  local excluded = vim.tbl_contains(resolved.exclude_filetypes, vim.bo.filetype)
  if buffer and buffer.request == M.REQUEST and excluded then
    buffers.disable(buf)
    buffers.disabled[buf] = nil
  end
  local special = vim.bo.buftype ~= '' and vim.bo.buftype ~= 'quickfix'
    or vim.bo.filetype == 'netrw'
    or fn.isdirectory(api.nvim_buf_get_name(0)) == 1
  local blank = api.nvim_buf_get_name(0) == '' and vim.bo.filetype == '' and fn.line('$') == 1
  if (buffer and buffer.enabled) or buffers.disabled[buf] or excluded or special or blank or vim.wo.diff then
    return
  end
  if matches(resolved.auto) and not method_is_from_modeline() then
    buffer = buffers.enable(buf, M.REQUEST)
    if buffer and entering then
      require('unobtrusive_fold.window.opening').wait(buffer)
    end
  end
end

--- Tells buffers that `auto` enabled from those that a command did.
M.REQUEST = {}

--- Looks at the current window.
---@param entering? boolean the buffer has just been put in it
function M.consider(entering)
  local resolved = options.for_buffer(api.nvim_get_current_buf())
  if resolved.auto then
    enable_if_wanted(resolved, entering == true)
  end
  if resolved.freeze then
    require('unobtrusive_fold.features.freeze').consider(resolved)
  end
  if resolved.keys then
    require('unobtrusive_fold.features.outline.keys').consider()
  end
  if resolved.text then
    require('unobtrusive_fold.features.text').consider()
  end
  if resolved.preview then
    require('unobtrusive_fold.features.preview.keys').consider(resolved)
  end
end

--- Looks at the buffer's windows once whatever set its filetype is done, modelines included.
---@param buf integer
function M.consider_soon(buf)
  vim.schedule(function()
    for _, win in ipairs(fn.win_findbuf(buf)) do
      require('unobtrusive_fold.window.native').in_window(win, M.consider)
    end
  end)
end

return M
