let s:so_save = &g:so | let s:siso_save = &g:siso | setg so=0 siso=0 | setl so=-1 siso=-1
argglobal
if bufexists(fnamemodify("f.txt", ":p")) | buffer f.txt | else | edit f.txt | endif
if &buftype ==# 'terminal'
  silent file f.txt
endif
setlocal fdm=expr
setlocal fde=g:UnobtrusiveFoldLevel(v:lnum)\ \"\ unobtrusive_fold\ {\"char\":\"=\",\"sources\":[\"char\"]}
setlocal fmr={{{,}}}
setlocal fdi=#
setlocal fdl=0
setlocal fml=1
setlocal fdn=20
setlocal fen
1
normal! zo
let s:l = 1 - ((0 * winheight(0) + 11) / 22)
if s:l < 1 | let s:l = 1 | endif
keepjumps exe s:l
normal! zt
keepjumps 1
normal! 0
let &g:so = s:so_save | let &g:siso = s:siso_save
set hlsearch
doautoall SessionLoadPost
" vim: set ft=vim :
