-- The one table of actions: each is a subcommand, a Lua function and maybe a <Plug> map.
-- It is read at start-up, so it loads nothing.
local M = {}

--- What an action's function gets, from a command, a map or Lua alike.
---@class unobtrusive_fold.Call
---@field args any[]
---@field bang boolean
---@field count integer 0 without one

---@class unobtrusive_fold.Action
---@field module string has the function, named like the action with `_` for `-`
---@field modes? string the modes of its <Plug> map
---@field text? boolean the rest of the command line is one argument, `|` and all
---@field answers? boolean the command shows what the function returns
---@field complete? string a function of the module: `fun(typed: string): string[]`, given all arguments so far

---@type table<string, unobtrusive_fold.Action>
M.all = {
  enable = { module = 'switch', modes = 'n', complete = 'source_names' },
  disable = { module = 'switch', modes = 'n' },
  toggle = { module = 'switch', modes = 'n' },
  update = { module = 'switch', modes = 'n' },
  search = { module = 'sources.search', modes = 'n', text = true },
  ['open-errors'] = { module = 'sources.quickfix', modes = 'n' },
  ['open-warnings'] = { module = 'sources.quickfix', modes = 'n' },
  preview = { module = 'preview', modes = 'n' },
  toc = { module = 'toc', modes = 'n', text = true, complete = 'complete' },
  doctor = { module = 'doctor' },
  ['goto'] = { module = 'outline.move', text = true, complete = 'titles' },
  close = { module = 'outline.view', complete = 'kinds' },
  expand = { module = 'outline.view', complete = 'kinds' },
}

for names, action in pairs({
  ['parent child next previous first last'] = { module = 'outline.move', modes = 'nxo' },
  ['next-visible previous-visible next-closed previous-closed'] = { module = 'outline.move', modes = 'nxo' },
  ['inner around'] = { module = 'outline.move', modes = 'xo' },
  ['promote demote move-up move-down open append'] = { module = 'outline.edit', modes = 'n' },
  ['tab shift-tab'] = { module = 'outline.edit', modes = 'i' },
  ['toggle-fold cycle show focus center skeleton'] = { module = 'outline.view', modes = 'n' },
  ['level has-folds breadcrumb syntax'] = { module = 'outline.ask', answers = true },
}) do
  for name in names:gmatch('%S+') do
    M.all[name] = action
  end
end

---@param name string
---@param call unobtrusive_fold.Call
---@return any
function M.run(name, call)
  return require('unobtrusive_fold.' .. M.all[name].module)[name:gsub('-', '_')](call)
end

---@param name string
function M.run_plug(name)
  M.run(name, { args = {}, bang = false, count = vim.v.count })
end

function M.define_plugs()
  local options = { noremap = true }
  for name, action in pairs(M.all) do
    local keys = ("<Cmd>lua require('unobtrusive_fold.actions').run_plug('%s')<CR>"):format(name)
    -- One map for three modes costs a third as much.
    for mode in (action.modes == 'nxo' and ' ' or action.modes or ''):gmatch('.') do
      vim.api.nvim_set_keymap(mode == ' ' and '' or mode, ('<Plug>(unobtrusive-fold-%s)'):format(name), keys, options)
    end
  end
end

return M
