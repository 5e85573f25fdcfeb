-- The host's build in dist/: whether it matches the sources, and making it anew.
local message = require('unobtrusive_fold.base.message')
local node = require('unobtrusive_fold.host.node')

local M = {}

local fn, uv = vim.fn, vim.uv or vim.loop
local REBUILD_MS = 20000

--- Set while packages are being installed.
M.installing = false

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

--- The id, after a rebuild if one is needed and the packages are there. It takes under a second, and folds
--- that were asked for cannot come without it, so it is waited for.
---@return string?
function M.ensure()
  local id = M.id()
  if not id and uv.fs_stat(node.root .. '/node_modules') then
    node.run({ 'scripts/build.mjs' }, REBUILD_MS)
    id = M.id()
    if id then
      vim.schedule(function()
        message.inform('the host was out of date, and has been rebuilt')
      end)
    end
  end
  return id
end

--- Installs and builds in the background, and tells how it goes.
---@param on_built fun()
function M.install(on_built)
  local fault = M.installing and 'a build is under way' or node.fault(true)
  if fault then
    return message.warn(fault)
  end
  local errors = {}
  message.inform('building in the background')
  local job = node.start({ 'scripts/install.mjs' }, {
    online = true,
    on_stdout = function(_, lines)
      vim.tbl_map(message.inform, fn.split(table.concat(lines, '\n'), '\n'))
    end,
    on_stderr = node.collect(errors),
    on_exit = function(_, status)
      M.installing = false
      if status == 0 then
        message.inform('the host is built')
        on_built()
      elseif vim.v.exiting == vim.NIL then
        local cause = node.gist(errors) or 'exit status ' .. status
        message.warn(('the build failed (%s); "node scripts/install.mjs" in %s tells more'):format(cause, node.root))
      end
    end,
  })
  M.installing = job ~= nil
end

return M
