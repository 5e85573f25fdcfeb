-- The sources that run in the editor when the host asks: `treesitter`, and those of `add_source`.
local buffers = require('unobtrusive_fold.buffer')
local changes = require('unobtrusive_fold.buffer.changes')
local gate = require('unobtrusive_fold.buffer.gate')
local interrupt = require('unobtrusive_fold.base.interrupt')
local message = require('unobtrusive_fold.base.message')
local schema = require('unobtrusive_fold.config.schema')

local M = {}

---@alias unobtrusive_fold.Read fun(buf: integer): { first: integer, last: integer, kind?: string }[]?

---@type table<string, unobtrusive_fold.Read>
local added = {}

---@param name string
---@param read unobtrusive_fold.Read
function M.add(name, read)
  if type(name) ~= 'string' or not name:find('^%a[%w_-]*$') or type(read) ~= 'function' then
    return message.warn(('add_source(%s, …) takes a name of one word and a function'):format(vim.inspect(name)))
  elseif not vim.tbl_contains(schema.SOURCES, name) then
    table.insert(schema.SOURCES, name)
  elseif not added[name] then
    return message.warn(('"%s" is a built-in source; give yours another name'):format(name))
  end
  added[name] = read
  for _, buffer in pairs(buffers.all) do
    changes.outdate(buffer.changes)
    gate.demand(buffer)
  end
end

---@param buf integer
---@param name string
---@return table[]|false
local function read(buf, name)
  if name == 'treesitter' then
    return require('unobtrusive_fold.sources.treesitter').read(buf)
  end
  local found = assert(added[name], 'add_source() has not named it')(buf) or {}
  assert(type(found) == 'table' and not found.first, 'it returned no list')
  return vim.tbl_map(function(item)
    local first, last, kind = item.first, item.last, item.kind or 'block'
    local whole = type(first) == 'number' and type(last) == 'number' and first % 1 == 0 and last % 1 == 0
    if not (whole and first >= 1 and last >= first and type(kind) == 'string') then
      error(('%s is no { first, last, kind } with lines from 1'):format(vim.inspect(item, { newline = '' })))
    end
    return { line = first - 1, ['end'] = last - 1, kind = kind }
  end, vim.list_slice(found))
end

--- A source's ranges; false if it never has any under these settings; nil if the text has moved on.
---@param buf integer
---@param name string
---@return table[]|false|nil
function M.ranges(buf, name)
  local buffer = buffers.all[buf]
  if not buffer or buffer.status ~= 'loaded' or buffer.exchange.state.version ~= buffer.changes.version then
    return nil
  end
  local ok, result = pcall(read, buf, name)
  if not ok and not interrupt.is(result) then
    local text = 'the source "%s" failed (%s); mend it or take it out of `sources`'
    message.once(text:format(name, message.cause(result)), 'source ' .. name)
  end
  return not ok and {} or result
end

return M
