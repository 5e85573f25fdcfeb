-- Asks language servers for folding ranges, and reports each server's apart. Nothing waits for them.
local changes = require('unobtrusive_fold.buffer.changes')
local exchange = require('unobtrusive_fold.buffer.exchange')
local gate = require('unobtrusive_fold.buffer.gate')
local version = require('unobtrusive_fold.base.version')

local M = {}

local api = vim.api
local METHOD = 'textDocument/foldingRange'
local HELP = 'unobtrusive-fold-lsp-capability'
--- The errors that mean "ask again": ContentModified and ServerCancelled.
local TRY_AGAIN = { [-32801] = true, [-32802] = true }
--- No event tells of a capability that a server registers later, so the servers are looked at now and then.
local LOOK_AGAIN_MS = 500

--- A server that is loading answers with nothing, and need not say when it is done. It is asked again after 1, 2,
--- 4 … looks, up to this many.
local MAX_LOOKS = 256

--- The last request to a server.
---@class unobtrusive_fold.LspRequest
---@field tick? integer its text's 'changedtick'
---@field id? integer until it is answered
---@field count? integer the ranges in the last answer
---@field error? string the last answer, if it was one
---@field looks integer how often the server was looked at since it was first asked about this text

---@type table<unobtrusive_fold.Buffer, { requests: table<integer, unobtrusive_fold.LspRequest>, timer: userdata }>
local watched = {}

--- Calls a client's function, which is a method since Neovim 0.11.
---@param client table
---@param name string
---@param ... any
---@return any ...
local function call(client, name, ...)
  if not version.has_client_methods then
    return client[name](...)
  end
  return client[name](client, ...)
end

--- Before Neovim 0.11, `supports_method` says yes to a method that it does not know.
---@param client table
---@param buf integer
---@return any
local function gives_ranges(client, buf)
  if version.has_client_methods then
    return client:supports_method(METHOD, buf)
  end
  local registered = client.dynamic_capabilities and client.dynamic_capabilities:get(METHOD, { bufnr = buf })
  return registered or (client.server_capabilities or {}).foldingRangeProvider
end

---@param buf integer
---@return table<integer, table> clients by id
local function servers(buf)
  local found = {}
  local clients = vim.lsp.get_clients and vim.lsp.get_clients({ bufnr = buf }) or vim.lsp.buf_get_clients(buf)
  for _, client in pairs(clients) do
    found[client.id] = client.initialized and gives_ranges(client, buf) and client or nil
  end
  return found
end

---@param buffer unobtrusive_fold.Buffer
---@param id integer the client's
---@param ranges any
local function report(buffer, id, ranges)
  local items = {}
  for _, range in ipairs(type(ranges) == 'table' and ranges or {}) do
    if type(range) == 'table' then
      local kind = type(range.kind) == 'string' and range.kind or nil
      table.insert(items, { line = range.startLine, ['end'] = range.endLine, kind = kind })
    end
  end
  local requests, attached = watched[buffer].requests, servers(buffer.buf)
  if #items == 0 and requests[id].count == 0 then
    return
  end
  requests[id].count = #items
  changes.report(buffer.changes, 'lsp ' .. id, items)
  -- A dead server's ranges serve until another answers.
  for other in pairs(requests) do
    if not attached[other] then
      requests[other] = nil
      changes.report(buffer.changes, 'lsp ' .. other, {})
    end
  end
  gate.demand(buffer)
end

--- Asks each server that has not been asked about the present text.
---@param buffer unobtrusive_fold.Buffer
local function ask(buffer)
  if not watched[buffer] or buffer.status ~= 'loaded' or exchange.is_stale(buffer) then
    return
  end
  local buf, requests = buffer.buf, watched[buffer].requests
  local tick = api.nvim_buf_get_changedtick(buf)
  for id, client in pairs(servers(buf)) do
    local last = requests[id] or { looks = 0 }
    last.looks = last.tick == tick and last.looks + 1 or 0
    local is_due = last.looks <= MAX_LOOKS and math.frexp(last.looks) == 0.5
    if last.tick ~= tick or (is_due and last.count == 0 and not last.id) then
      if last.id then
        call(client, 'cancel_request', last.id)
      end
      local request = { tick = tick, count = last.count, looks = last.looks }
      requests[id] = request
      local function on_answer(err, ranges)
        request.id = nil
        local wanted = watched[buffer] and watched[buffer].requests[id] == request and buffer.status == 'loaded'
        if err and TRY_AGAIN[err.code] then
          request.tick = nil
        elseif err then
          request.error = tostring(err.message):match('[^\n]*')
        elseif wanted and api.nvim_buf_get_changedtick(buf) == tick then
          report(buffer, id, ranges)
        end
      end
      local params = { textDocument = { uri = vim.uri_from_bufnr(buf) } }
      request.id = select(2, call(client, 'request', METHOD, params, on_answer, buf))
    end
  end
end

---@param buffer unobtrusive_fold.Buffer
function M.updated(buffer)
  watched[buffer] = watched[buffer] or { requests = {}, timer = version.uv.new_timer() }
  watched[buffer].timer:start(0, LOOK_AGAIN_MS, function()
    vim.schedule(function()
      ask(buffer)
    end)
  end)
end

---@param buffer unobtrusive_fold.Buffer
function M.released(buffer)
  if watched[buffer] then
    watched[buffer].timer:close()
    watched[buffer] = nil
  end
end

--- Why the buffer has no ranges from a server, if it uses this source and has none.
---@param buffer unobtrusive_fold.Buffer
---@return string? problem, string? fix
function M.problem(buffer)
  if not watched[buffer] then
    return nil
  end
  local silent = {}
  for id, client in pairs(servers(buffer.buf)) do
    local request = watched[buffer].requests[id] or {}
    if request.error then
      local offered = ((client.capabilities or client.config.capabilities or {}).textDocument or {}).foldingRange
      local problem = ('The language server %s fails to give ranges (%s)'):format(client.name, request.error)
      return problem, not offered and 'give its config the foldingRange capability; see :help ' .. HELP or nil
    elseif (request.count or 0) > 0 then
      return nil
    end
    table.insert(silent, client.name)
  end
  return #silent == 0 and 'No language server with folding ranges is attached'
    or ('The language server %s sent no ranges'):format(table.concat(silent, ', '))
end

return M
