-- The actions that switch folding on and off, and bring it up to date.
local buffers = require('unobtrusive_fold.buffer')
local claim = require('unobtrusive_fold.window.claim')
local exchange = require('unobtrusive_fold.buffer.exchange')
local gate = require('unobtrusive_fold.buffer.gate')
local host = require('unobtrusive_fold.host')
local message = require('unobtrusive_fold.base.message')
local mode = require('unobtrusive_fold.base.mode')
local observe = require('unobtrusive_fold.window.observe')
local opening = require('unobtrusive_fold.window.opening')
local schema = require('unobtrusive_fold.config.schema')
local views = require('unobtrusive_fold.window.views')

local M = {}

local api = vim.api

--- Folds the current buffer as asked. In an autocommand, the wait is left to BufWinEnter: another command
--- may still replace this one.
---@param request unobtrusive_fold.Request
---@return unobtrusive_fold.Buffer?
function M.start(request)
  local buffer = claim.enable(0, request)
  if buffer and not mode.in_autocmd() then
    opening.wait(buffer, true)
  end
  return buffer
end

---@return string[]
function M.source_names()
  return schema.SOURCES
end

---@param call unobtrusive_fold.Call
function M.enable(call)
  for _, name in ipairs(call.args) do
    if not vim.tbl_contains(schema.SOURCES, name) then
      return message.warn(('"%s" is no source; there are %s'):format(name, table.concat(schema.SOURCES, ', ')))
    end
  end
  M.start({ sources = #call.args > 0 and call.args or nil })
end

--- The request that `toggle` brings back.
local LAST_REQUEST = 'unobtrusive_fold_last_request'

function M.disable()
  local buf = api.nvim_get_current_buf()
  local buffer = buffers.all[buf]
  if buffer and buffer.request.overlay then
    return require('unobtrusive_fold.features.overlay').leave(buffer)
  end
  vim.b[LAST_REQUEST] = buffer and vim.json.encode(buffer.request) or vim.b[LAST_REQUEST]
  claim.disable(buf)
end

function M.toggle()
  if views.wants_ours() then
    M.disable()
  else
    M.start(vim.json.decode(vim.b[LAST_REQUEST] or '{}'))
  end
end

---@param buffer unobtrusive_fold.Buffer
---@return boolean
local function bring_up_to_date(buffer)
  exchange.retry(buffer)
  observe.near(buffer, api.nvim_get_current_win(), true)
  local current = gate.wait(buffer, gate.PATIENT)
  if not current and host.unresponsive(gate.PATIENT.patience) then
    message.warn('the host did not answer for ten seconds and is being restarted')
    host.kill()
  end
  return current
end

--- Returns when the folds are current, and says whether they are.
---@param call unobtrusive_fold.Call
---@return boolean
function M.update(call)
  host.revive()
  local buffer = claim.current()
  local current = not buffer or bring_up_to_date(buffer)
  buffers.update_all()

  local method
  if buffer and views.is_active(buffer) then
    local sources = call.bang and current and gate.call(buffer, 'sources')
    method = sources and ('expr (%s)'):format(table.concat(sources, ', '))
  else
    method = require('unobtrusive_fold.features.freeze').update() or vim.wo.foldmethod
  end
  if call.bang and method then
    message.echo('Folds are up to date, by foldmethod ' .. method)
  end
  return current
end

return M
