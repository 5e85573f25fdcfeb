if exists('g:loaded_unobtrusive_fold')
  finish
endif
let g:loaded_unobtrusive_fold = 1

function! s:define_commands() abort
  command! -bang -nargs=1 UnobtrusiveFoldChar call unobtrusive_fold#command('char', <q-args>, <bang>0)
  command! -bang -bar UnobtrusiveFoldComment call unobtrusive_fold#command('comment', <bang>0)
  " Not through a Vimscript function, which would keep an edit from `.`.
  command! -bang -nargs=* -range=0 -complete=customlist,unobtrusive_fold#complete UnobtrusiveFold
        \ call luaeval('require("unobtrusive_fold.entry")("entry.commands", "run", _A)',
        \ ['action', [<q-args>, <bang>0, <range>, <line1>, <line2>]])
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
    call luaeval('require("unobtrusive_fold.entry")("entry.auto", unpack(_A))', [a:name, a:000])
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
  autocmd SourcePost */plugin/rplugin.vim if exists('g:unobtrusive_fold_host_started') | call s:define_commands() | endif
augroup END

" The vimrc may have opened a file, as may whatever loads this plugin late.
if !empty(filter(getwininfo(), 'bufloaded(v:val.bufnr) && bufname(v:val.bufnr) !=# ""'))
  call s:auto('consider_all')
elseif (exists('g:unobtrusive_fold') || exists('g:unobtrusive_fold_setup')) && !v:vim_did_enter && argc() > 0
  lua require('unobtrusive_fold.entry.early').start()
endif

function! s:define_plugs(modes, descriptions) abort
  let run = "<Cmd>lua require('unobtrusive_fold.actions').run_plug('%s')<CR>"
  for mode in a:modes
    call map(copy(a:descriptions), "nvim_set_keymap(mode, '<Plug>(unobtrusive-fold-' . v:key . ')',"
          \ . "printf(run, v:key), {'noremap': v:true, 'desc': v:val})")
  endfor
endfunction

" The rest is written by `npm run generate`, from lua/unobtrusive_fold/config/actions.lua.
call s:define_plugs([''], {
      \ 'child': 'First line inside the section',
      \ 'first': 'First sibling heading',
      \ 'last': 'Last sibling heading',
      \ 'next': 'Next sibling heading',
      \ 'next-closed': 'Next closed fold',
      \ 'next-heading': 'Next heading or definition',
      \ 'next-visible': 'Next visible heading or fold',
      \ 'parent': 'Parent heading',
      \ 'previous': 'Previous sibling heading',
      \ 'previous-closed': 'Previous closed fold',
      \ 'previous-heading': 'Previous heading or definition',
      \ 'previous-visible': 'Previous visible heading or fold',
      \ })
call s:define_plugs(['i'], {
      \ 'shift-tab': 'Promote the heading, or Shift-Tab',
      \ 'tab': 'Demote the heading, or Tab',
      \ })
call s:define_plugs(['n', 'x'], {
      \ 'create': 'Make a fold by hand',
      \ 'demote': 'Demote the heading',
      \ 'demote-tree': 'Demote the heading and all under it',
      \ 'move-down': 'Move the section down',
      \ 'move-up': 'Move the section up',
      \ 'promote': 'Promote the heading',
      \ 'promote-tree': 'Promote the heading and all under it',
      \ 'refile': 'Move the section under another heading',
      \ })
call s:define_plugs(['n'], {
      \ 'append': 'Append to the section',
      \ 'center': 'Reveal and centre the line',
      \ 'close': 'Close all folds, keeping the fold level',
      \ 'cycle': 'Cycle the fold: closed, children, all',
      \ 'definitions': 'Close every function, and open all else',
      \ 'delete': 'Delete the fold made by hand',
      \ 'disable': 'Stop folding this buffer',
      \ 'enable': 'Fold this buffer',
      \ 'expand': 'Open all folds, keeping the fold level',
      \ 'focus': 'Close all folds but this one',
      \ 'open': 'Start a new section',
      \ 'open-errors': 'Open the folds with errors',
      \ 'open-warnings': 'Open the folds with errors or warnings',
      \ 'overview': 'Show the outline alone, or go back',
      \ 'preview': 'Preview the closed fold',
      \ 'put': 'Put sections after this one',
      \ 'search': 'Fold away what the last search misses',
      \ 'show': 'Open all folds',
      \ 'skeleton': 'Open just the folds that hold folds',
      \ 'toc': 'List the outline',
      \ 'toggle': 'Start or stop folding this buffer',
      \ 'toggle-fold': 'Open or close the fold',
      \ 'update': 'Update the folds',
      \ })
call s:define_plugs(['x', 'o'], {
      \ 'around': 'Whole fold',
      \ 'inner': 'Inside of the fold',
      \ })
