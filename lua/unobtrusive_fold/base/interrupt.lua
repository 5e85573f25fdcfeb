-- CTRL-C. Waits and API calls consume it, so it travels as an error to where Neovim called the plugin.
local M = {}

local TEXT = 'Keyboard interrupt'

function M.raise()
  error(TEXT, 0)
end

---@param err any
---@return boolean
function M.is(err)
  return type(err) == 'string' and err:find(TEXT, 1, true) ~= nil
end

--- Has Neovim end the macro or command that is running. Any later API call would consume the interrupt again,
--- as would calling interrupt().
function M.pass_on()
  vim.api.nvim_input('<C-c>')
end

--- Wraps a function that Neovim calls, to pass its interrupts on.
---@generic F: function
---@param work F
---@return F
function M.passed_on(work)
  return function(...)
    local ok, result = pcall(work, ...)
    if ok then
      return result
    elseif not M.is(result) then
      error(result, 0)
    end
    M.pass_on()
  end
end

return M
