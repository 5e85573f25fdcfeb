-- The host's process: starting it, and outliving it.
local build = require('unobtrusive_fold.host.build')
local message = require('unobtrusive_fold.base.message')
local node = require('unobtrusive_fold.host.node')
local signals = require('unobtrusive_fold.base.signals')
local version = require('unobtrusive_fold.base.version')

local M = {}

local uv = version.uv
local MAX_DEATHS, DEATH_WINDOW_MS = 3, 60000

---@alias unobtrusive_fold.PendingCall { method: string, buf?: integer, done: fun(result: any), due: number }

--- The first three fields are this module's, and the rest `init.lua`'s and the watchdog's.
---@class unobtrusive_fold.Process
---@field channel integer
---@field pid? integer of a private host, and not of Neovim's shared Node host
---@field build string the id of what it runs
---@field dismiss_reaper? fun()
---@field ready boolean it has answered
---@field silent_ms number time spent waiting since it last answered
---@field ticked_ms number time for which the watchdog has seen no answer
---@field queued_ms? number the last reading of `queued_ms`
---@field calls table<integer, unobtrusive_fold.PendingCall>

---@type unobtrusive_fold.Process?
M.current = nil

local down = false
---@type number[]
local deaths = {}

--- What stands in the way of starting, with its fix. A thorough look takes a while.
---@param thorough? boolean
---@return string?
function M.obstacle(thorough)
  return node.fault(thorough) or (not build.id() and build.fault() or nil)
end

--- Lets go of the process, and has all that depended on it start over.
local function forget()
  local lost = M.current or { calls = {} }
  M.current = nil
  signals.host_lost.emit()
  for _, call in pairs(lost.calls) do
    call.done(nil)
  end
end

---@param lost unobtrusive_fold.Process
---@param last_words? string
function M.on_exit(lost, last_words)
  if lost.dismiss_reaper then
    lost.dismiss_reaper()
  end
  if M.current ~= lost or vim.v.exiting ~= vim.NIL then
    return
  end
  table.insert(deaths, uv.now())
  local obstacle = not lost.ready and M.obstacle(true)
  down = obstacle and true or uv.now() - (deaths[#deaths - MAX_DEATHS + 1] or -math.huge) < DEATH_WINDOW_MS
  if down then
    local cause = last_words and (' (%s)'):format(last_words) or ''
    local fix = lost.ready and ':UnobtrusiveFold update restarts it' or 'run :UnobtrusiveFold build'
    message.once(obstacle or ('the host keeps dying%s; %s'):format(cause, fix))
  end
  forget()
end

---@param channel integer
---@param id string of the build
---@param pid? integer
---@return unobtrusive_fold.Process
local function connect(channel, id, pid)
  local connected = {
    channel = channel,
    pid = pid,
    build = id,
    ready = false,
    silent_ms = 0,
    ticked_ms = 0,
    calls = {},
  }
  M.current = connected
  signals.host_started.emit()
  vim.g.unobtrusive_fold_host_started = true
  vim.api.nvim_exec_autocmds('User', { pattern = 'UnobtrusiveFoldHostStarted', modeline = false })
  return connected
end

--- Starts the host unless it runs or stays down, and says whether it runs now.
---@return boolean
function M.start()
  if M.current or down or build.under_way or require('unobtrusive_fold.base.mode').sandboxed() then
    return M.current ~= nil
  end
  local id, errors, started = build.ensure(), {}, nil
  -- With V8's usual four compiler threads, a cold host takes the cores from the editor and from itself.
  local channel = id
    and node.start({ '--v8-pool-size=1', node.root .. '/dist/main.js' }, {
      rpc = true,
      on_stderr = node.collect(errors),
      on_exit = function()
        M.on_exit(started, node.gist(errors))
      end,
    })
  if channel then
    started = connect(channel, id, vim.fn.jobpid(channel))
  elseif not build.under_way then
    down = true
    message.once(M.obstacle(true) or 'the host does not start; :UnobtrusiveFold update tries again')
  end
  return M.current ~= nil
end

--- Uses Neovim's shared Node host, which already has the plugin loaded, unless a host runs or its code is stale.
---@param channel integer
function M.adopt(channel)
  local id = not M.current and build.id()
  if id then
    down = false
    connect(channel, id)
  end
end

--- Lets a host that stayed down start again.
function M.revive()
  if down then
    down, deaths = false, {}
    message.forget()
  end
end

--- Ends the private host at once: a suspended one would ignore a polite signal and hold up quitting.
function M.kill()
  if M.current and M.current.pid then
    uv.kill(M.current.pid, 'sigkill')
  end
end

function M.restart()
  M.kill()
  M.revive()
  forget()
end

vim.api.nvim_create_autocmd('VimLeave', {
  group = vim.api.nvim_create_augroup('unobtrusive_fold_host', {}),
  callback = function()
    M.kill()
  end,
})

return M
