-- `:checkhealth unobtrusive_fold`.
local host = require('unobtrusive_fold.host')
local node = require('unobtrusive_fold.host.node')
local options = require('unobtrusive_fold.config.options')
require('unobtrusive_fold.entry.wiring')

local M = {}

---@param kind 'start'|'ok'|'warn'|'error'
---@param text string
local function report(kind, text)
  local health = vim.health or require('health')
  local show = health[kind] or health['report_' .. kind]
  show(text)
end

local function check_grammars()
  local grammars = host.call('grammars', { options = options.global().syntax or {} }, { patience = 20000 })
  local working = {}
  for _, grammar in ipairs(grammars or {}) do
    if type(grammar.error) == 'string' then
      report('error', ('Grammar %s: %s'):format(grammar.name, grammar.error))
    else
      table.insert(working, grammar.name)
    end
  end
  report(#working > 0 and 'ok' or 'error', ('%d grammars: %s'):format(#working, table.concat(working, ' ')))
end

function M.check()
  report('start', 'unobtrusive-fold')
  local problems = {}
  options.global(problems)
  for _, problem in ipairs(problems) do
    report('error', problem)
  end
  if #problems == 0 then
    report('ok', 'Options are valid')
  end

  host.revive()
  host.start()
  local obstacle = host.obstacle(true)
  if obstacle then
    return report('error', obstacle)
  end
  report('ok', ('Node is %s, and the build matches the sources'):format(node.path()))
  local answer = host.call('ping', {}, { patience = 5000 })
  if not answer then
    return report('error', 'The host does not answer. Run :UnobtrusiveFold build')
  end
  report('ok', ('The host runs on Node %s, as process %d'):format(answer.node, answer.pid))
  check_grammars()
end

return M
