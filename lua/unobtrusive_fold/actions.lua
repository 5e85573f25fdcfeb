-- Runs the actions of config/actions.lua.
local M = { all = require('unobtrusive_fold.config.actions') }

--- What an action's function gets, from a command, a map or Lua alike.
---@class unobtrusive_fold.Call
---@field args any[]
---@field bang boolean
---@field count integer 0 without one
---@field range? [integer, integer] the first and last line of a command's range
---@field line? integer a command's single address, for an action that takes no count

--- The module that holds an action's function and its completion.
---@param action unobtrusive_fold.Action
---@return table<string, function>
function M.module(action)
  return require('unobtrusive_fold.' .. action.module)
end

---@param name string
---@param call unobtrusive_fold.Call
---@return any
function M.run(name, call)
  local action = M.all[name]
  require('unobtrusive_fold.entry')
  if action.opens_window and vim.fn.getcmdwintype() ~= '' then
    return require('unobtrusive_fold.base.message').warn(name .. ' does not work in the command-line window')
  elseif call.range and not action.range then
    return require('unobtrusive_fold.base.message').warn(name .. ' takes no range')
  end
  return M.module(action)[name:gsub('-', '_')](call)
end

---@param name string
function M.run_plug(name)
  require('unobtrusive_fold.base.interrupt').passed_on(M.run)(name, { args = {}, bang = false, count = vim.v.count })
end

return M
