if exists('g:loaded_unobtrusive_fold')
  finish
endif
let g:loaded_unobtrusive_fold = 1

function! s:define_commands() abort
  command! -bang -nargs=1 UnobtrusiveFoldChar call unobtrusive_fold#command('char', <q-args>, <bang>0)
  command! -bang -bar UnobtrusiveFoldComment call unobtrusive_fold#command('comment', <bang>0)
  " Not through a Vimscript function, which would keep an edit from `.`.
  command! -bang -nargs=* -count -complete=customlist,unobtrusive_fold#complete UnobtrusiveFold
        \ call luaeval('require("unobtrusive_fold.entry")("entry.commands", "run", _A)', ['action', [<q-args>, <bang>0, <count>]])
  command! -nargs=? Fold call unobtrusive_fold#command('pattern', <q-args>)
  command! -bar FoldDebug call unobtrusive_fold#command('debug')
  command! -bar UnobtrusiveFoldDebug call unobtrusive_fold#command('debug_columns')
endfunction
call s:define_commands()

function! UnobtrusiveFoldExpr(...) abort
  return g:UnobtrusiveFoldLevel(a:0 ? a:1 : v:lnum)
endfunction

function! UnobtrusiveFoldText() abort
  return unobtrusive_fold#text()
endfunction

" Replaces itself with the Lua function, which a variable calls twice as fast as v:lua does.
let g:UnobtrusiveFoldLevel = get(g:, 'UnobtrusiveFoldLevel', function('unobtrusive_fold#first_level'))

function! s:auto(name, ...) abort
  if exists('g:unobtrusive_fold') || exists('b:unobtrusive_fold') || exists('g:unobtrusive_fold_setup')
    call call('unobtrusive_fold#call', ['entry.auto', a:name] + a:000)
  endif
endfunction

augroup unobtrusive_fold_auto
  autocmd!
  autocmd BufReadPre * call s:auto('prepare')
  autocmd BufWinEnter * call s:auto('consider', v:true)
  autocmd FileType * call s:auto('consider_soon', +expand('<abuf>'))
  autocmd OptionSet diff call s:auto('consider_soon')
  autocmd FileType,BufWinEnter * if stridx(&l:foldexpr . &g:foldexpr, 'unobtrusive_fold#') >= 0
        \ | call unobtrusive_fold#call('entry.expr', 'anticipate', !did_filetype()) | endif
  " A manifest's commands would start Neovim's shared host beside the one that runs.
  autocmd User UnobtrusiveFoldHostStarted call s:define_commands()
augroup END

" Here and not in Lua, which would double the plugin's share of start-up.
function! s:define_plugs(map, actions) abort
  let template = a:map . " <Plug>(unobtrusive-fold-%s) <Cmd>lua require('unobtrusive_fold.actions').run_plug('%s')<CR>"
  execute map(split(a:actions), 'printf(template, v:val, v:val)')->join('|')
endfunction
call s:define_plugs('nnoremap', 'enable disable toggle update search open-errors open-warnings preview toc')
call s:define_plugs('nnoremap', 'promote demote move-up move-down open append')
call s:define_plugs('nnoremap', 'toggle-fold cycle show focus center skeleton')
call s:define_plugs('noremap', 'parent child next previous first last')
call s:define_plugs('noremap', 'next-visible previous-visible next-closed previous-closed')
call s:define_plugs('xnoremap', 'inner around')
call s:define_plugs('onoremap', 'inner around')
call s:define_plugs('inoremap', 'tab shift-tab')
