import { scenario } from '../../support/scenario';

const escapes = Array.from({ length: 40 }, (_, code) => `\\x${code + 10}`).join('');

scenario('a head with an unclosed quote and many backslashes does not hang the host', {
  files: {
    'a.js': ['function quote(s) {', `  if (/["${escapes}]/.test(s)) {`, '    return escape(s);', '  }', '}'],
    'b.md': ['# A', 'a', '# B', 'b'],
  },
  vimrc: [
    "lua require('unobtrusive_fold').setup({ auto = true, start = 'open', text = { preset = 'quiet' } })",
  ],
  steps: ['2Gzc', ':e b.md<CR>', 'zM'],
  closed: '1-2 3-4',
  values: { 'luaeval("#notices")': 0 },
});
