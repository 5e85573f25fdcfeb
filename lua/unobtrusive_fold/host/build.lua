-- The host's build in dist/: whether it matches the sources, and making it anew.
local interrupt = require('unobtrusive_fold.base.interrupt')
local message = require('unobtrusive_fold.base.message')
local node = require('unobtrusive_fold.host.node')
local signals = require('unobtrusive_fold.base.signals')
local version = require('unobtrusive_fold.base.version')

local M = {}

local fn, uv = vim.fn, version.uv
local REBUILD_MS = 20000

--- Set while a build runs in the background.
M.under_way = false

---@param file string
---@return string
local function read(file)
  local handle = assert(io.open(node.root .. '/' .. file, 'rb'))
  local text = handle:read('*a')
  handle:close()
  return text
end

--- Raises an error for a stamp that is missing or damaged, and for a source that is gone.
---@return string?
local function id_if_current()
  local stamp = vim.json.decode(read('dist/build.json'))
  assert(uv.fs_stat(node.root .. '/dist/main.js'))
  -- A package from npm comes built, without sources.
  for _, source in ipairs(uv.fs_stat(node.root .. '/src') and stamp.sources or {}) do
    local time = uv.fs_stat(node.root .. '/' .. source.file).mtime
    local touched = time.sec * 1000 + math.floor(time.nsec / 1e6) ~= source.time
    if touched and fn.sha256(read(source.file)) ~= source.hash then
      return nil
    end
  end
  return stamp.id
end

--- A hash of the sources, if the build is theirs.
---@return string?
function M.id()
  local ok, id = pcall(id_if_current)
  return ok and id or nil
end

--- For a build that has no id.
---@return string
function M.fault()
  local state = uv.fs_stat(node.root .. '/dist') and 'out of date' or 'not built'
  return ('the host is %s; run :UnobtrusiveFold build'):format(state)
end

--- Runs a script that builds in the background, and tells how it goes.
---@param script string
local function in_background(script)
  local errors = {}
  message.inform('building in the background')
  local job = node.start({ script }, {
    online = true,
    on_stdout = function(_, lines)
      vim.tbl_map(message.inform, fn.split(table.concat(lines, '\n'), '\n'))
    end,
    on_stderr = node.collect(errors),
    on_exit = function(_, status)
      M.under_way = false
      if status == 0 then
        message.inform('the host is built')
        signals.host_built.emit()
      elseif vim.v.exiting == vim.NIL then
        local cause = node.gist(errors) or 'exit status ' .. status
        message.warn(('the build failed (%s); "node %s" in %s tells more'):format(cause, script, node.root))
      end
    end,
  })
  M.under_way = job ~= nil
end

--- The id, after a rebuild if one is needed and the packages are there. It takes under a second, and folds
--- that were asked for cannot come without it, so it is waited for. After CTRL-C it goes on in the background.
---@return string?
function M.ensure()
  local id = M.id()
  if not id and uv.fs_stat(node.root .. '/node_modules') then
    local _, failure = node.run({ 'scripts/build.mjs' }, REBUILD_MS)
    if failure == node.INTERRUPTED then
      in_background('scripts/build.mjs')
      return interrupt.pass_on()
    end
    id = M.id()
    if id then
      vim.schedule(function()
        message.inform('the host was out of date, and has been rebuilt')
      end)
    end
  end
  return id
end

--- The action: installs what is missing, and builds.
function M.build()
  local fault = M.under_way and 'a build is under way' or node.fault(true)
  if fault then
    return message.warn(fault)
  end
  in_background('scripts/install.mjs')
end

return M
