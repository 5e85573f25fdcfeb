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
  -- While Neovim starts, plugin/ looks at a file that the vimrc has opened, and others are yet to be read.
  if vim.g.loaded_unobtrusive_fold and (vim.v.vim_did_enter == 1 or vim.bo.filetype ~= '') then
    require('unobtrusive_fold.entry')('entry.auto', 'consider_all', {})
  end
end

---@alias unobtrusive_fold.Fold unobtrusive_fold.wire.PublicFold

--- The current folds of a buffer, outer ones first; none if the plugin does not fold it.
---@param buf? integer
---@return unobtrusive_fold.Fold[]
function M.folds(buf)
  require('unobtrusive_fold.entry')
  return require('unobtrusive_fold.features.outline.ask').folds(buf)
end

--- A buffer's sections and definitions, in order.
---@param buf? integer
---@return unobtrusive_fold.wire.PublicEntry[]
function M.outline(buf)
  require('unobtrusive_fold.entry')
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
