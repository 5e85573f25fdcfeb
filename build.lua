-- lazy.nvim runs this file after an install or an update, in a coroutine, and shows what it yields.
local root = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h')
local node = (vim.g.unobtrusive_fold or {}).node or 'node'
if vim.fn.executable(node) == 0 then
  error(('"%s" was not found; install Node 20 or later, then run :UnobtrusiveFold build'):format(node), 0)
end

local output, shown, status = {}, 0, nil
local function collect(_, lines)
  for _, line in ipairs(lines) do
    output[#output + 1] = line:find('%S') and line or nil
  end
end
local job = vim.fn.jobstart({ vim.fn.exepath(node), 'scripts/install.mjs' }, {
  cwd = root,
  on_stdout = collect,
  on_stderr = collect,
  on_exit = function(_, code)
    status = code
  end,
})

while not status do
  if not coroutine.running() then
    status = vim.fn.jobwait({ job })[1]
  elseif output[shown + 1] then
    shown = shown + 1
    coroutine.yield(output[shown])
  else
    coroutine.yield()
  end
end
if status ~= 0 then
  error(table.concat(output, '\n'), 0)
end
