-- A file's folds as the host last gave them, from a cache on disk. They serve until the host's first answer.
local hooks = require('unobtrusive_fold.buffer.hooks')
local host = require('unobtrusive_fold.host')
local version = require('unobtrusive_fold.base.version')

local M = {}

local api, fn, uv = vim.api, vim.fn, version.uv
local MAX_ENTRY_BYTES = 1024 * 1024

--- The entry that was looked for, by which text and settings, and whether its folds were taken.
---@type table<unobtrusive_fold.Buffer, { file: string, tick: integer, settings: table, taken: boolean }>
local lookups = setmetatable({}, { __mode = 'k' })

--- As in src/persist/remembered.ts. A collision costs one wrong frame, where the first sha256() costs each start 5 ms.
---@param text string
---@return string
local function hash(text)
  local sum = 0
  for at = 1, #text do
    sum = (sum * 509 + text:byte(at)) % (2 ^ 44 - 17)
  end
  return ('%014.0f'):format(sum)
end

--- Nothing for an entry that is missing or damaged.
---@param file string
---@param key string
---@return table? reply as the host's
local function read(file, key)
  local stat = uv.fs_stat(file)
  local handle = stat and stat.type == 'file' and io.open(file, 'rb')
  if not handle then
    return nil
  end
  local checksum, json = (handle:read(MAX_ENTRY_BYTES) or ''):match('^(%d+)\n([%w%p]+)$')
  handle:close()
  if not json or hash(key .. json) ~= checksum then
    return nil
  end
  local reply = vim.json.decode(json)
  reply.folds = { from = 1, to = reply.lineCount + 1, steps = reply.steps }
  reply.outline, reply.copies, reply.titles = { from = 1, to = 1, lines = {}, levels = {}, tags = {} }, {}, {}
  return reply
end

--- Gives the current buffer its remembered folds, and says whether it has them.
---@param buffer unobtrusive_fold.Buffer
---@return boolean
function M.take(buffer)
  local tick = api.nvim_buf_get_changedtick(buffer.buf)
  local is_file = vim.bo.buftype == '' and not vim.bo.modified and api.nvim_buf_get_name(0) ~= ''
  if buffer.exchange.applied or buffer.options.cache == false or not (is_file and host.start()) then
    return false
  elseif not lookups[buffer] and not buffer.exchange.asked then
    local text = table.concat(api.nvim_buf_get_lines(0, 0, -1, false), '\n')
    -- Unlike JSON, inspect() sorts the keys.
    local key = hash(host.build_id() .. text .. vim.inspect(buffer.settings)) .. '.folds'
    local file = ('%s/unobtrusive-fold/%s'):format(fn.stdpath('cache'), key)
    local reply = read(file, key)
    local fits = reply ~= nil and reply.lineCount == buffer.cache.folds.count
    lookups[buffer] = { file = fn.fnamemodify(file, ':p'), tick = tick, settings = buffer.settings, taken = fits }
    if fits then
      hooks.show(buffer, reply)
    end
  end
  local lookup = lookups[buffer]
  return lookup ~= nil and lookup.taken and lookup.tick == tick and lookup.settings == buffer.settings
end

--- Has the host write the entry that was looked for.
---@param buffer unobtrusive_fold.Buffer
function M.store(buffer)
  local lookup, applied = lookups[buffer], buffer.exchange.applied
  lookups[buffer] = nil
  if lookup and applied and lookup.tick == applied.tick and lookup.settings == applied.settings then
    host.notify('remember', { buf = buffer.buf, file = lookup.file })
  end
end

return M
