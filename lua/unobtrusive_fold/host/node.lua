-- The user's Node: running it, and finding out why it does not serve.
local M = {}

local fn = vim.fn
local OLDEST = 20
local PROBE_MS = 2000
local FIX = ('install Node %d or later, or name one in the option "node"'):format(OLDEST)
local IMITATOR = 'console.log(process.versions.bun ? "Bun" : process.versions.deno ? "Deno" : "")'

M.INTERRUPTED = 'it was interrupted'

M.root = fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h:h:h:h')

---@return string
function M.name()
  return require('unobtrusive_fold.config.options').global().node
end

--- Empty if there is none.
---@return string
function M.path()
  local path = fn.exepath((M.name():gsub('^~', { ['~'] = fn.expand('~') })))
  return path ~= '' and fn.fnamemodify(path, ':p') or ''
end

--- Starts Node in the plugin's folder: the user's may be deleted, or tell a version manager to take an old Node.
---@param args string[]
---@param options table for jobstart()
---@return integer? job
function M.start(args, options)
  -- Node would read these certificates before it runs anything, and only npm opens connections.
  local env = { NODE_EXTRA_CA_CERTS = not options.online and '' or nil, UNOBTRUSIVE_FOLD_CWD = fn.getcwd() }
  options = vim.tbl_extend('error', options, { cwd = M.root, env = env })
  local ok, job = pcall(fn.jobstart, { M.path(), unpack(args) }, options)
  return ok and job > 0 and job or nil
end

--- A job's callback that adds its whole lines to a list.
---@param lines string[]
---@return fun(job: integer, data: string[])
function M.collect(lines)
  return function(_, data)
    lines[math.max(#lines, 1)] = (lines[#lines] or '') .. data[1]
    vim.list_extend(lines, data, 2)
  end
end

--- The line of a program's output that tells the most: the first error, else the first.
---@param lines string[]
---@return string?
function M.gist(lines)
  local text = table.concat(lines, '\n'):gsub('\27%[[%d;]*m', '')
  local line = text:match('\n(%a*Error[: ][^\r\n]*)') or text:match('%S[^\r\n]*')
  return line and fn.strtrans(fn.strcharpart(line, 0, 200))
end

--- Runs Node to its end, and returns its output, and what went wrong if it failed.
---@param args string[]
---@param limit_ms integer
---@return string[] output, string? failure
function M.run(args, limit_ms)
  local output, errors = {}, {}
  local job = M.start(args, { stdin = 'null', on_stdout = M.collect(output), on_stderr = M.collect(errors) })
  local status = job and fn.jobwait({ job }, limit_ms)[1]
  if status == 0 then
    return output
  elseif status == -2 then
    return output, M.INTERRUPTED
  elseif status == -1 then
    fn.jobstop(job)
  end
  local outcome = not job and 'it does not start' or status < 0 and 'it does not end' or 'exit status ' .. status
  return output, M.gist(errors) or M.gist(output) or outcome
end

--- What is wrong with Node, with the fix. Only a thorough look runs it, which takes a while.
---@param thorough? boolean
---@return string?
function M.fault(thorough)
  local name = M.name()
  if M.path() == '' then
    return ('"%s" was not found; %s'):format(name, FIX)
  elseif not thorough then
    return nil
  end
  local imitator = M.run({ '--eval', IMITATOR }, PROBE_MS)[1]
  if imitator == 'Bun' or imitator == 'Deno' then
    return ('"%s" is %s, on which the host does not run; %s'):format(name, imitator, FIX)
  end
  local output, failure = M.run({ '--version' }, PROBE_MS)
  local major = tonumber(('\n' .. table.concat(output, '\n')):match('\nv(%d+)%.'))
  if major and major < OLDEST then
    return ('Node %d is too old; %s'):format(major, FIX)
  elseif not failure then
    output, failure = M.run({ '--eval', '0' }, PROBE_MS)
  end
  local mend = 'mend its shim or $NODE_OPTIONS, or name another Node in the option "node"'
  if failure then
    return ('"%s" fails (%s); %s'):format(name, failure, mend)
  elseif table.concat(output, '\n') ~= '' then
    local said = M.gist(output) or ''
    return ('"%s" prints "%s" on stdout, which the host needs for itself; %s'):format(name, said, mend)
  end
end

return M
