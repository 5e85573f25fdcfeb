-- The Node process: starting it, asking it, waiting for it, and outliving it.
local build = require('unobtrusive_fold.host.build')
local interrupt = require('unobtrusive_fold.base.interrupt')
local message = require('unobtrusive_fold.base.message')
local node = require('unobtrusive_fold.host.node')
local reaper = require('unobtrusive_fold.host.reaper')

local M = {}

local uv = vim.uv or vim.loop
local MAX_DEATHS, DEATH_WINDOW_MS = 3, 60000
--- All waits together give a silent host this long.
local SILENCE_MS = 170
local START_MS = 2000
local PING_EVERY_MS = 30
--- A host that owes an answer for this long may be stuck.
local STUCK_MS = 300

---@class unobtrusive_fold.Process
---@field channel integer
---@field pid? integer of a private host, and not of Neovim's shared Node host
---@field build string the id of what it runs
---@field dismiss_reaper? fun()
---@field ready boolean it has answered
---@field silent_ms number time spent waiting since it last answered
---@field queued_ms? number the last reading of `queued_ms`
---@field calls table<integer, { done: fun(result: any), due: number }>

---@type unobtrusive_fold.Process?
local process
local down = false
local last_id = 0
---@type number[]
local deaths = {}
local stuck_timer = uv.new_timer()

--- The host has died, with all that it knew.
M.lost = require('unobtrusive_fold.base.signal')()

---@return number
function M.now()
  return uv.hrtime() / 1e6
end

--- What stands in the way of starting, with its fix. A thorough look takes a while.
---@param thorough? boolean
---@return string?
function M.obstacle(thorough)
  return node.fault(thorough) or (not build.id() and build.fault() or nil)
end

--- Lets go of the process, and has all that depended on it start over.
local function forget()
  local lost = process or { calls = {} }
  process = nil
  M.lost.emit()
  for _, call in pairs(lost.calls) do
    call.done(nil)
  end
end

---@param lost unobtrusive_fold.Process
---@param last_words? string
local function on_exit(lost, last_words)
  if lost.dismiss_reaper then
    lost.dismiss_reaper()
  end
  if process ~= lost or vim.v.exiting ~= vim.NIL then
    return
  end
  table.insert(deaths, M.now())
  local obstacle = not lost.ready and M.obstacle(true)
  down = obstacle and true or M.now() - (deaths[#deaths - MAX_DEATHS + 1] or -math.huge) < DEATH_WINDOW_MS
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
  local connected = { channel = channel, pid = pid, build = id, ready = false, silent_ms = 0, calls = {} }
  process = connected
  M.request('ping', {}, function() end, START_MS)
  vim.api.nvim_exec_autocmds('User', { pattern = 'UnobtrusiveFoldHostStarted', modeline = false })
  return connected
end

--- Starts the host unless it runs or stays down, and says whether it runs now.
---@return boolean
function M.start()
  if process or down or build.installing or require('unobtrusive_fold.base.mode').sandboxed() then
    return process ~= nil
  end
  local id, errors, started = build.ensure(), {}, nil
  -- With V8's usual four compiler threads, a cold host takes the cores from the editor and from itself.
  local channel = id
    and node.start({ '--v8-pool-size=1', node.root .. '/dist/main.js' }, {
      rpc = true,
      on_stderr = node.collect(errors),
      on_exit = function()
        on_exit(started, node.gist(errors))
      end,
    })
  if channel then
    started = connect(channel, id, vim.fn.jobpid(channel))
  else
    down = true
    message.once(M.obstacle(true) or 'the host does not start; :UnobtrusiveFold update tries again')
  end
  return process ~= nil
end

--- Uses Neovim's shared Node host, which already has the plugin loaded, unless a host runs or its code is stale.
---@param channel integer
function M.adopt(channel)
  local id = not process and build.id()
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
  if process and process.pid then
    uv.kill(process.pid, 'sigkill')
  end
end

--- The action: installs and builds, and folds by the new build from then on.
function M.build()
  build.install(function()
    M.kill()
    M.revive()
    forget()
  end)
end

--- The id of the running host's build.
---@return string?
function M.build_id()
  return process and process.build
end

---@return integer? channel
function M.channel()
  return process and process.channel
end

---@return boolean
function M.ready()
  return process ~= nil and process.ready
end

---@param method string
---@param id integer
---@param params table
local function send(method, id, params)
  local target = assert(process)
  local sent = pcall(vim.rpcnotify, target.channel, 'unobtrusive_fold', method, id, params)
  -- The shared host's death shows in no other way.
  if not sent and not target.pid then
    vim.schedule(function()
      on_exit(target)
    end)
  end
end

--- Sends a message that has no answer, if the host runs.
---@param method string
---@param params table
function M.notify(method, params)
  if process then
    send(method, 0, params)
  end
end

local function watch_if_stuck()
  if process and process.pid and not process.dismiss_reaper and next(process.calls) then
    process.dismiss_reaper = reaper(process.pid)
  end
end

--- Asks without waiting. `done` gets nil if the host fails. It may run inside any wait, even in a
--- 'foldexpr', so it should only store the result and schedule the rest.
---@param method string
---@param params table
---@param done fun(result: any)
---@param allowance? number milliseconds for which this work may keep the host silent
function M.request(method, params, done, allowance)
  if not M.start() then
    return done(nil)
  end
  last_id = last_id + 1
  process.calls[last_id] = { done = done, due = M.now() + (allowance or 0) }
  send(method, last_id, params)
  if not stuck_timer:is_active() then
    stuck_timer:start(STUCK_MS, 0, watch_if_stuck)
  end
end

--- The host's way to answer.
---@param id integer
---@param result any
---@param err? string
function M.receive(id, result, err)
  if err then
    message.once(err)
    result = nil
  end
  local call = process and process.calls[id]
  if call then
    process.calls[id], process.ready, process.silent_ms = nil, true, 0
    call.done(result)
  end
end

---@param patience? number
---@return boolean
function M.unresponsive(patience)
  return process ~= nil and process.silent_ms > (patience or SILENCE_MS)
end

--- How long the host has stood in line for a processor so far, where the system tells.
---@return number?
local function queued_ms()
  local ok, pid = pcall(vim.fn.jobpid, process.channel)
  local file = ok and io.open(('/proc/%d/schedstat'):format(pid))
  local nanoseconds = file and (file:read('*a') or ''):match('^%d+ (%d+)')
  return file and file:close() and nanoseconds and nanoseconds / 1e6 or nil
end

--- Counts the time since `from` as silence, but for what some work was allowed or a busy machine took.
---@param from number
local function count_silence(from)
  for _, call in pairs(process.calls) do
    from = math.max(from, call.due)
  end
  local queued = process.silent_ms > PING_EVERY_MS / 3 and queued_ms() or nil
  local excused = queued and process.queued_ms and queued - process.queued_ms or 0
  process.silent_ms = math.max(process.silent_ms + math.max(M.now() - from, 0) - excused, 0)
  process.queued_ms = queued
end

---@class unobtrusive_fold.WaitOptions
---@field limit? number give up after this many milliseconds
---@field patience? number give up on a host that stays silent this long, in place of the usual 170
---@field until_key? boolean give up when the user types

--- Waits until `done`. Only the host's messages are handled meanwhile, so no other plugin's callback runs
--- in the middle of a command. CTRL-C raises an interrupt.
---@param done fun(): boolean
---@param options? unobtrusive_fold.WaitOptions
---@return boolean done
function M.wait(done, options)
  options = options or {}
  local finished = done()
  local last = M.now()
  local deadline, next_ping = last + (options.limit or math.huge), last + PING_EVERY_MS
  local function poll()
    if process then
      count_silence(last)
      vim.fn.jobwait({ process.channel }, 0)
    end
    finished = done()
    last = M.now()
    if process and last > next_ping and process.silent_ms < SILENCE_MS then
      next_ping = last + PING_EVERY_MS
      M.request('ping', {}, function() end)
    end
    return finished
      or not process
      or last > deadline
      or M.unresponsive(options.patience)
      or (options.until_key == true and vim.fn.getchar(1) ~= 0)
  end
  if not finished and process and not poll() and select(2, vim.wait(2 ^ 30, poll, 1, true)) == -2 then
    interrupt.raise()
  end
  return finished
end

--- Asks and waits for the answer; nil if there is none.
---@param method string
---@param params table
---@param options? unobtrusive_fold.WaitOptions
---@return any
function M.call(method, params, options)
  local answered, answer = false, nil
  M.request(method, params, function(result)
    answered, answer = true, result
  end)
  M.wait(function()
    return answered
  end, options)
  return answer
end

vim.api.nvim_create_autocmd('VimLeave', {
  group = vim.api.nvim_create_augroup('unobtrusive_fold_host', {}),
  callback = function()
    M.kill()
  end,
})

return M
