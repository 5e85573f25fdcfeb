-- The config of `npm start`.
vim.opt.runtimepath:prepend(vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h:h'))
vim.opt.foldcolumn = 'auto:4'
require('unobtrusive_fold').setup({
  auto = true,
  keys = true,
  text = { preset = 'quiet' },
  syntax = { whole_definitions = true },
})

--- Prints the buffer with every fold closed, and quits.
function _G.PrintFolded()
  local plugin = require('unobtrusive_fold')
  vim.cmd('setlocal foldcolumn=0 foldminlines=0')
  plugin.enable()
  if not plugin.update() then
    vim.wait(0)
    vim.cmd('cquit')
  end
  vim.cmd('normal! zM')
  local line = 1
  while line <= vim.fn.line('$') do
    local last = vim.fn.foldclosedend(line)
    local text = last == -1 and vim.fn.getline(line) or vim.fn.foldtextresult(line):gsub(' +$', '')
    io.stdout:write(text, '\n')
    line = math.max(line, last) + 1
  end
  vim.cmd('qall!')
end
