-- The Node process: starting it, asking it, waiting for it, and outliving it.
local interrupt = require('unobtrusive_fold.base.interrupt')
local message = require('unobtrusive_fold.base.message')

local M = {}

local uv = vim.uv or vim.loop
local MIN_NODE = 20
local MAX_DEATHS, DEATH_WINDOW_MS = 3, 60000
--- All waits together give a silent host this long.
local SILENCE_MS = 170
local START_MS = 2000
local PING_EVERY_MS = 30

M.root = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h:h:h:h')
M.entry = M.root .. '/dist/main.js'

---@class unobtrusive_fold.Process
---@field channel integer
---@field private boolean ours alone, and not Neovim's shared Node host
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

--- The host has died, with all that it knew.
M.lost = require('unobtrusive_fold.base.signal')()

---@return number
function M.now()
  return uv.hrtime() / 1e6
end

---@return string
function M.node()
  return require('unobtrusive_fold.config.options').global().node
end

--- What stands in the way of starting, with its fix. Asking Node for its version takes a while.
---@param ask_version? boolean
---@return string?
function M.obstacle(ask_version)
  local node = M.node()
  local build = ('run "npm ci" in %s'):format(vim.fn.fnamemodify(M.root, ':~'))
  if vim.fn.executable(node) == 0 then
    return ('"%s" was not found; install Node %d or later, then %s'):format(node, MIN_NODE, build)
  end
  local major = ask_version and tonumber(vim.fn.system({ node, '--version' }):match('^v(%d+)'))
  if major and major < MIN_NODE then
    return ('Node %d is too old; install Node %d or later, then %s'):format(major, MIN_NODE, build)
  end
  return not uv.fs_stat(M.entry) and 'not built; ' .. build or nil
end

---@param lost unobtrusive_fold.Process
---@param last_words? string
local function on_exit(lost, last_words)
  if process ~= lost or vim.v.exiting ~= vim.NIL then
    return
  end
  process = nil
  table.insert(deaths, M.now())
  local obstacle = not lost.ready and M.obstacle(true)
  down = obstacle and true or M.now() - (deaths[#deaths - MAX_DEATHS + 1] or -math.huge) < DEATH_WINDOW_MS
  if down then
    local cause = last_words and (' (%s)'):format(last_words) or ''
    message.once(obstacle or ('the host keeps dying%s; :UnobtrusiveFold update restarts it'):format(cause))
  end
  M.lost.emit()
  for _, call in pairs(lost.calls) do
    call.done(nil)
  end
end

---@param channel integer
---@param private boolean
local function connect(channel, private)
  process = { channel = channel, private = private, ready = false, silent_ms = 0, calls = {} }
  M.request('ping', {}, function() end, START_MS)
  vim.api.nvim_exec_autocmds('User', { pattern = 'UnobtrusiveFoldHostStarted', modeline = false })
end

--- Starts the host unless it runs or stays down, and says whether it runs now.
---@return boolean
function M.start()
  if process or down or require('unobtrusive_fold.base.mode').sandboxed() then
    return process ~= nil
  end
  local obstacle = M.obstacle()
  local started, last_words
  local ok, channel = false, nil
  if not obstacle then
    -- With V8's usual four compiler threads, a cold host takes the cores from the editor and from itself.
    ok, channel = pcall(vim.fn.jobstart, { M.node(), '--v8-pool-size=1', M.entry }, {
      rpc = true,
      -- Node reads these certificates before it runs anything, and the host opens no connections.
      env = { NODE_EXTRA_CA_CERTS = '' },
      on_stderr = function(_, lines)
        last_words = table.concat(lines, '\n'):match('%a*Error[^\n]*') or last_words
      end,
      on_exit = function()
        on_exit(started, last_words)
      end,
    })
  end
  if not ok or channel <= 0 then
    down = true
    message.once(obstacle or ('"%s" does not start; install Node %d or later'):format(M.node(), MIN_NODE))
    return false
  end
  connect(channel, true)
  started = process
  return true
end

--- Uses Neovim's shared Node host, which already has the plugin loaded, unless a host runs.
---@param channel integer
function M.adopt(channel)
  if not process then
    down = false
    connect(channel, false)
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
  local ok, pid = pcall(vim.fn.jobpid, process and process.private and process.channel or 0)
  if ok and pid > 0 then
    uv.kill(pid, 'sigkill')
  end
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
  if not sent and not target.private then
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
