-- What the user is told.
local M = {}

---@type table<string, true>
local said = {}

--- A warning and not an error, so that it never aborts an autocommand or a macro.
---@param text string
function M.warn(text)
  vim.notify('unobtrusive-fold: ' .. text, vim.log.levels.WARN)
end

---@param text string
function M.inform(text)
  vim.notify('unobtrusive-fold: ' .. text, vim.log.levels.INFO)
end

--- Reports a fault the first time, and later: it may have been found inside a redraw.
---@param text string
---@param fault? string names the fault, where its text may vary
function M.once(text, fault)
  if not said[fault or text] then
    said[fault or text] = true
    vim.schedule(function()
      M.warn(text)
    end)
  end
end

--- Lets faults be reported again, after the user asked for another try.
function M.forget()
  said = {}
end

---@param text string
function M.echo(text)
  vim.api.nvim_echo({ { text } }, true, {})
end

--- The cause in an error from Neovim or Lua, without its location or trace.
---@param err any
---@return string
function M.cause(err)
  local text = tostring(err):match('[^\n]*')
  return text:match('E%d+: .*') or (text:gsub('^.-:%d+: ', ''))
end

---@param err any
function M.failed_update(err)
  M.once(('folds failed to update (%s); try :UnobtrusiveFold update'):format(M.cause(err)))
end

return M
