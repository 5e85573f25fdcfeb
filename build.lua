-- lazy.nvim runs this file after an install or an update, in a coroutine, and shows what it yields.
local root = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h')

--- The spec's `opts`, which reach `setup()` only after the build.
---@return table?
local function lazy_options()
  for _, plugin in pairs(require('lazy.core.config').plugins) do
    if vim.fn.resolve(plugin.dir) == vim.fn.resolve(root) then
      return require('lazy.core.plugin').values(plugin, 'opts', false)
    end
  end
end

local is_lazy, options = pcall(lazy_options)
local node = is_lazy and options and options.node or (vim.g.unobtrusive_fold or {}).node or 'node'
node = node:gsub('^~', { ['~'] = vim.fn.expand('~') })
if vim.fn.executable(node) == 0 then
  local fix = 'install Node 20 or later, or name one in the option "node"; then run :UnobtrusiveFold build'
  error(('"%s" was not found; %s'):format(node, fix), 0)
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
