-- Tells the user's autocommands of new folds, once every window shows them.
local message = require('unobtrusive_fold.base.message')

local M = {}

local api, fn = vim.api, vim.fn

---@type unobtrusive_fold.BufferMap
local unannounced = setmetatable({}, { __mode = 'k' })

---@param buffer unobtrusive_fold.Buffer
function M.note(buffer)
  unannounced[buffer] = true
end

---@param buffer unobtrusive_fold.Buffer
function M.deliver(buffer)
  if unannounced[buffer] and fn.exists('#User#UnobtrusiveFoldUpdated') == 1 then
    api.nvim_buf_call(buffer.buf, function()
      local data = fn.has('nvim-0.8') == 1 and { buf = buffer.buf } or nil
      local event = { pattern = 'UnobtrusiveFoldUpdated', modeline = false, data = data }
      local ok, err = pcall(api.nvim_exec_autocmds, 'User', event)
      if not ok then
        message.once('an UnobtrusiveFoldUpdated autocommand failed: ' .. message.cause(err))
      end
    end)
  end
  unannounced[buffer] = nil
end

return M
