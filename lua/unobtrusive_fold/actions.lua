-- The one table of actions: each is a subcommand and a Lua function. Their <Plug> maps are in plugin/.
local M = {}

--- What an action's function gets, from a command, a map or Lua alike.
---@class unobtrusive_fold.Call
---@field args any[]
---@field bang boolean
---@field count integer 0 without one
---@field range? integer[] a command's first and last line, if it has both

---@class unobtrusive_fold.Action
---@field module string has the function, named like the action with `_` for `-`
---@field text? boolean the rest of the command line is one argument, `|` and all
---@field opens_window? boolean
---@field answers? boolean the command shows what the function returns
---@field complete? string a function of the module: `fun(typed: string): string[]`, given all arguments so far

---@type table<string, unobtrusive_fold.Action>
M.all = {
  enable = { module = 'entry.switch', complete = 'source_names' },
  disable = { module = 'entry.switch' },
  toggle = { module = 'entry.switch' },
  update = { module = 'entry.switch' },
  build = { module = 'host.process' },
  search = { module = 'sources.search', text = true },
  ['open-errors'] = { module = 'sources.quickfix' },
  ['open-warnings'] = { module = 'sources.quickfix' },
  preview = { module = 'features.preview' },
  toc = { module = 'features.toc', text = true, complete = 'complete', opens_window = true },
  doctor = { module = 'features.doctor', opens_window = true },
  ['goto'] = { module = 'features.outline.move', text = true, complete = 'titles' },
  create = { module = 'features.by_hand' },
  delete = { module = 'features.by_hand' },
  focus = { module = 'features.outline.view', complete = 'subjects' },
  close = { module = 'features.outline.view', complete = 'kinds' },
  expand = { module = 'features.outline.view', complete = 'kinds' },
}

for names, action in pairs({
  ['parent child next previous first last inner around'] = { module = 'features.outline.move' },
  ['next-visible previous-visible next-closed previous-closed'] = { module = 'features.outline.move' },
  ['promote demote move-up move-down open append tab shift-tab'] = { module = 'features.outline.edit' },
  ['toggle-fold cycle show center skeleton definitions'] = { module = 'features.outline.view' },
  ['level has-folds breadcrumb syntax'] = { module = 'features.outline.ask', answers = true },
}) do
  for name in names:gmatch('%S+') do
    M.all[name] = action
  end
end

---@param name string
---@param call unobtrusive_fold.Call
---@return any
function M.run(name, call)
  require('unobtrusive_fold.entry.startup').catch_up()
  if M.all[name].opens_window and vim.fn.getcmdwintype() ~= '' then
    return require('unobtrusive_fold.base.message').warn(name .. ' does not work in the command-line window')
  end
  return require('unobtrusive_fold.' .. M.all[name].module)[name:gsub('-', '_')](call)
end

---@param name string
function M.run_plug(name)
  require('unobtrusive_fold.base.interrupt').passed_on(M.run)(name, { args = {}, bang = false, count = vim.v.count })
end

return M
