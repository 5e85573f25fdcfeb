-- The plugin's highlight groups. Default links outlast `:highlight clear`, and so `:colorscheme`.
local LINKS = {
  Fill = 'Folded',
  Count = 'Folded',
  Dim = 'Comment',
  Matches = 'Search',
  Error = 'DiagnosticError',
  Warn = 'DiagnosticWarn',
  Info = 'DiagnosticInfo',
  Hint = 'DiagnosticHint',
  Added = 'Added',
  Changed = 'Changed',
  Removed = 'Removed',
  Preview = 'NormalFloat',
  PreviewBorder = 'FloatBorder',
  Title = 'Title',
  Delimiter = 'Comment',
  Debug = 'Comment',
}

for name, target in pairs(LINKS) do
  vim.cmd(('highlight default link UnobtrusiveFold%s %s'):format(name, target))
end

-- A link to Normal would bring its background too.
local TEXT = 'highlight default UnobtrusiveFoldText guifg=fg'
vim.cmd(TEXT)
vim.api.nvim_create_autocmd('ColorScheme', {
  group = vim.api.nvim_create_augroup('unobtrusive_fold_highlights', {}),
  command = TEXT,
})
