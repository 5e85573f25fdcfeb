// Draws docs/screenshot.svg from a real Neovim's screen.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, Nvim, root } from '../test/support/nvim';

const [COLUMNS, ROWS, CELL_WIDTH, CELL_HEIGHT] = [112, 32, 9, 19];
const hex = (colour: number) => `#${colour.toString(16).padStart(6, '0')}`;

async function main(): Promise<void> {
  const source = (path: string) => readFileSync(join(root, 'src', path));
  const files = { 'layout.ts': source('text/layout.ts'), 'reading.ts': source('reading/index.ts') };
  const vimrc = [
    `luafile ${join(root, 'demo/init.lua')}`,
    'set termguicolors hidden laststatus=1 noruler nowrap number foldcolumn=0 signcolumn=no',
    'colorscheme retrobox',
  ];
  const nvim = await Nvim.start({ ui: [COLUMNS, ROWS], files, vimrc, args: ['layout.ts'] });
  await nvim.command('UnobtrusiveFold definitions', "call search('^  fill(') | normal! zo", 'normal! gg');
  await nvim.lua(`
    vim.diagnostic.config({ virtual_text = false, underline = false })
    local at = function(text, severity)
      return { lnum = vim.fn.search(text, 'nw') - 1, col = 0, message = 'An example', severity = severity }
    end
    vim.diagnostic.set(vim.api.nvim_create_namespace('example'), 0, { at('kept.push', 1), at('let left', 2) })`);
  await eventually(() => assert.match(nvim.screen.lines.join('\n'), /lines {2}E1 W1/));
  await nvim.command('14split reading.ts', 'UnobtrusiveFold overview', '/^export class', 'normal! zt');
  await eventually(() => assert.match(nvim.screen.lines.join('\n'), /^ *\d+ {3}configure\(/m));
  const { cells, attributes, defaults } = nvim.screen;
  const shapes = cells.slice(0, -1).flatMap((row: { text: string; id: number }[], y: number) =>
    row.flatMap(({ text, id }, x) => {
      const { foreground = defaults.foreground, background, bold } = attributes.get(id)?.rgb ?? {};
      const [left, top] = [x * CELL_WIDTH, y * CELL_HEIGHT];
      const run = row.findIndex((cell, at) => at > x && cell.id !== id);
      const width = ((run < 0 ? COLUMNS : run) - x) * CELL_WIDTH;
      const startsFill = background !== undefined && row[x - 1]?.id !== id;
      const glyph = text.replace('&', '&amp;').replace('<', '&lt;');
      return [
        startsFill
          ? `<rect x="${left}" y="${top}" width="${width}" height="${CELL_HEIGHT}" fill="${hex(background)}"/>`
          : [],
        text.trim()
          ? `<text x="${left}" y="${top + 14}" fill="${hex(foreground)}"${bold ? ' font-weight="bold"' : ''}>${glyph}</text>`
          : [],
      ].flat();
    }),
  );
  const size = `width="${COLUMNS * CELL_WIDTH}" height="${(ROWS - 1) * CELL_HEIGHT}"`;
  const open = `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="monospace" font-size="15">`;
  writeFileSync(
    join(root, 'docs/screenshot.svg'),
    `${open}<rect ${size} fill="${hex(defaults.background)}"/>${shapes.join('')}</svg>\n`,
  );
  await nvim.stop();
}

main();
