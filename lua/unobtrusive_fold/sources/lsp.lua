-- Asks language servers for folding ranges. Nothing waits for them.
local M = {}

local api = vim.api
local METHOD = 'textDocument/foldingRange'
--- Old editors have no event for a server that attaches, so a buffer without one looks again now and then.
local RETRY_MS = 500

---@param buf integer
---@return boolean
local function has_server(buf)
  local clients = vim.lsp.get_clients and vim.lsp.get_clients({ bufnr = buf }) or vim.lsp.buf_get_clients(buf)
  for _, client in pairs(clients) do
    if client.initialized and (client.server_capabilities or {}).foldingRangeProvider then
      return true
    end
  end
  return false
end

---@param buffer unobtrusive_fold.Buffer
---@return boolean
local function is_wanted(buffer)
  return not buffer.released and buffer.sides.lsp ~= nil and api.nvim_buf_is_loaded(buffer.buf)
end

---@param buffer unobtrusive_fold.Buffer
local function ask(buffer)
  local buf = buffer.buf
  if not is_wanted(buffer) or buffer.lsp_tick == api.nvim_buf_get_changedtick(buf) or buffer.lsp_waiting then
    return
  elseif not has_server(buf) then
    buffer.lsp_waiting = vim.defer_fn(function()
      buffer.lsp_waiting = nil
      ask(buffer)
    end, RETRY_MS)
    return
  end
  local tick = api.nvim_buf_get_changedtick(buf)
  buffer.lsp_tick = tick
  vim.lsp.buf_request(buf, METHOD, { textDocument = { uri = vim.uri_from_bufnr(buf) } }, function(err, ranges)
    if err or type(ranges) ~= 'table' or not is_wanted(buffer) or api.nvim_buf_get_changedtick(buf) ~= tick then
      return
    end
    local items = vim.tbl_map(function(range)
      return {
        line = range.startLine,
        ['end'] = range.endLine,
        kind = type(range.kind) == 'string' and range.kind or nil,
      }
    end, ranges)
    require('unobtrusive_fold.buffer.exchange').report(buffer, 'lsp', items)
  end)
end

---@param buffer unobtrusive_fold.Buffer
function M.updated(buffer)
  vim.schedule(function()
    ask(buffer)
  end)
end

---@param buffer unobtrusive_fold.Buffer
function M.released(buffer)
  buffer.lsp_tick = nil
end

return M
