let g:UnobtrusiveFoldLevel = get(g:, 'UnobtrusiveFoldLevel', function('unobtrusive_fold#first_level'))

function! unobtrusive_fold#expr() abort
  return g:UnobtrusiveFoldLevel(v:lnum)
endfunction

function! unobtrusive_fold#channel() abort
  return luaeval('require("unobtrusive_fold.entry.expr").channel()')
endfunction

let s:Text = {first, last, level ->
      \ luaeval('require("unobtrusive_fold.features.text").first_foldtext(unpack(_A))', [first, last, level])}

function! unobtrusive_fold#text() abort
  return s:Text(v:foldstart, v:foldend, v:foldlevel)
endfunction

function! unobtrusive_fold#cite(findstart, base) abort
  return luaeval('require("unobtrusive_fold.features.cite").complete(_A[1], _A[2])', [a:findstart, a:base])
endfunction

" The functions below serve the plugin's own commands.

function! unobtrusive_fold#command(name, ...) abort
  call luaeval('require("unobtrusive_fold.entry.commands").run(_A[1], _A[2])', [a:name, a:000])
endfunction

function! unobtrusive_fold#complete(lead, line, position) abort
  return luaeval('require("unobtrusive_fold.entry.commands").complete(_A[1], _A[2])', [a:lead, a:line[: a:position - 1]])
endfunction

function! unobtrusive_fold#first_level(lnum) abort
  return luaeval('require("unobtrusive_fold.entry.expr").level(_A)', a:lnum)
endfunction

" A Lua function becomes a Funcref only as an argument, before Neovim 0.8.
function! unobtrusive_fold#set_level(Level) abort
  let g:UnobtrusiveFoldLevel = a:Level
endfunction

function! unobtrusive_fold#set_text(Text) abort
  let s:Text = a:Text
endfunction
