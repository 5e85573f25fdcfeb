-- The public Lua interface; see `:help unobtrusive-fold-lua`.
local M = {}

--- Sets options, over those of `g:unobtrusive_fold`. Optional; a later call replaces an earlier one.
---@param options? table
function M.setup(options)
  require('unobtrusive_fold.config.options').setup(options)
  vim.g.unobtrusive_fold_setup = true
  if vim.v.vim_did_enter == 0 and vim.fn.argc() > 0 then
    require('unobtrusive_fold.entry.early').start()
  end
  -- Before start-up ends, the files are still to be opened.
  for _, win in ipairs(vim.api.nvim_list_wins()) do
    if vim.v.vim_did_enter == 1 or vim.bo[vim.api.nvim_win_get_buf(win)].filetype ~= '' then
      require('unobtrusive_fold.window.native').in_window(win, require('unobtrusive_fold.entry.startup').consider)
    end
  end
end

---@alias unobtrusive_fold.Fold unobtrusive_fold.wire.PublicFold

--- The current folds of a buffer, outer ones first; none if the plugin does not fold it.
---@param buf? integer
---@return unobtrusive_fold.Fold[]
function M.folds(buf)
  require('unobtrusive_fold.entry.startup').catch_up()
  return require('unobtrusive_fold.features.outline.ask').folds(buf)
end

--- A buffer's sections and definitions, in order.
---@param buf? integer
---@return unobtrusive_fold.wire.PublicEntry[]
function M.outline(buf)
  require('unobtrusive_fold.entry.startup').catch_up()
  return require('unobtrusive_fold.features.outline.ask').outline(buf)
end

--- Adds a source, which then serves under its name in `sources`.
---@param name string
---@param read unobtrusive_fold.Read
function M.add_source(name, read)
  require('unobtrusive_fold.sources.asked').add(name, read)
end

--- An action takes its command's arguments, singly or as a list, and `{ bang = true, count = 2 }`.
for name in pairs(require('unobtrusive_fold.config.actions')) do
  M[name] = function(...)
    local call = { args = {}, bang = false, count = 0 }
    for _, argument in ipairs({ ... }) do
      if type(argument) == 'table' then
        vim.list_extend(call.args, argument)
        call.bang, call.count = argument.bang or call.bang, argument.count or call.count
      else
        table.insert(call.args, argument)
      end
    end
    return require('unobtrusive_fold.actions').run(name, call)
  end
  M[name:gsub('-', '_')] = M[name]
end

--- `goto` is a keyword in LuaJIT.
M.go_to = M['goto']

return M
