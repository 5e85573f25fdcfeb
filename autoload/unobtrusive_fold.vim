let g:UnobtrusiveFoldLevel = get(g:, 'UnobtrusiveFoldLevel', function('unobtrusive_fold#first_level'))

function! unobtrusive_fold#expr() abort
  return g:UnobtrusiveFoldLevel(v:lnum)
endfunction

function! unobtrusive_fold#channel() abort
  return unobtrusive_fold#call('entry.expr', 'channel')
endfunction

let s:Text = {first, last, level -> unobtrusive_fold#call('features.text', 'first_foldtext', first, last, level)}

function! unobtrusive_fold#text() abort
  return s:Text(v:foldstart, v:foldend, v:foldlevel)
endfunction

function! unobtrusive_fold#cite(findstart, base) abort
  return unobtrusive_fold#call('features.cite', 'complete', a:findstart, a:base)
endfunction

" The functions below serve the plugin's own commands.

function! unobtrusive_fold#call(module, name, ...) abort
  return luaeval('require("unobtrusive_fold.entry")(unpack(_A))', [a:module, a:name, a:000])
endfunction

function! unobtrusive_fold#command(name, ...) abort
  call unobtrusive_fold#call('entry.commands', 'run', a:name, a:000)
endfunction

function! unobtrusive_fold#complete(lead, line, position) abort
  return unobtrusive_fold#call('entry.commands', 'complete', a:lead, a:line[: a:position - 1])
endfunction

function! unobtrusive_fold#first_level(lnum) abort
  return unobtrusive_fold#call('entry.expr', 'level', a:lnum)
endfunction

" A Lua function becomes a Funcref only as an argument, before Neovim 0.8.
function! unobtrusive_fold#set_level(Level) abort
  let g:UnobtrusiveFoldLevel = a:Level
endfunction

function! unobtrusive_fold#set_text(Text) abort
  let s:Text = a:Text
endfunction
