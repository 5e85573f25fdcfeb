import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { countFlips, realFiles, WAYS } from '../../test/support/formatting';
import type { Nvim } from '../../test/support/nvim';
import { npmPackage } from '../inputs';
import {
  hasTreeSitterFolds,
  inTurns,
  median,
  medianWall,
  type Report,
  repeat,
  type Suite,
  timeLua,
  withNvim,
} from '../support';

export const title = 'Macros and formatters';

const OURS = "let g:unobtrusive_fold = {'auto': 1}";
const PLAIN = 'set foldopen= report=9999 | filetype plugin indent off | syntax off';
const EDITS = 200;

/** Milliseconds an edit, for a macro that cuts and puts in the first 2,000 lines of Neovim's own Lua. */
function timeMacro(vimrc: string[]): Promise<number> {
  return withNvim({ vimrc: [PLAIN, ...vimrc] }, async (nvim) => {
    const folder = join(await nvim.eval('$VIMRUNTIME'), 'lua/vim/lsp');
    const lines = ['util.lua', 'buf.lua'].flatMap((name) =>
      readFileSync(join(folder, name), 'utf8').split('\n'),
    );
    const whole = lines.slice(0, lines.indexOf('end', 2000) + 1);
    await nvim.command(`edit ${nvim.write('a.lua', whole)}`, 'UnobtrusiveFold update', "let @q = 'ddPj'");
    const runs = await repeat(5, async () => {
      const { wall } = await timeLua(nvim, `vim.cmd('normal! gg${EDITS / 2}@q')`);
      await nvim.update();
      return wall / EDITS;
    });
    return median(runs);
  });
}

function timeRoundTrip(): Promise<number> {
  return withNvim({}, async (nvim) => {
    const pings = "for _ = 1, 200 do require('unobtrusive_fold.host').call('ping', {}) end";
    return medianWall(await repeat(5, () => timeLua(nvim, pings))) / 200;
  });
}

async function measureMacros(report: Report): Promise<void> {
  const times = await inTurns(3, {
    closed: () => timeMacro([OURS]),
    trip: timeRoundTrip,
    open: () => timeMacro([OURS, 'set foldlevel=99']),
    indent: () => timeMacro(['set foldmethod=indent foldlevel=99']),
  });
  const [closed, trip, open, indent] = Object.values(times).map(median);
  report({ measure: 'Folds closed, to a bare round trip', unit: 'ms', ours: closed!, peer: trip });
  report({ measure: 'No fold closed, to `foldmethod=indent`', unit: 'ms', ours: open!, peer: indent });
}

/** Reloads a list of objects that differ only inside, each moved by one and changed. */
function timeNamesakes(count: number): Promise<number> {
  const list = (shift: number) => [
    '[',
    ...Array.from({ length: count }, (_, at) => [
      '{',
      `"id": "n${at - shift}", "v": ${shift === 0}`,
      '},',
    ]).flat(),
    '0]',
  ];
  const options = {
    vimrc: [PLAIN, OURS, 'set foldlevel=99'],
    files: { 'a.json': list(0) },
    args: ['a.json'],
  };
  return withNvim(options, async (nvim) => {
    await nvim.update();
    const runs = await repeat(3, (run) => {
      nvim.rewrite('a.json', list((run + 1) % 2));
      return timeLua(nvim, "vim.cmd('edit! | UnobtrusiveFold update')");
    });
    return medianWall(runs);
  });
}

/** Neovim has no parser for these, so they are compiled, and given what folds. */
const PEER_GRAMMARS = {
  json: ['tree-sitter-json@0.24.8', 'src', '[(object) (array)] @fold'],
  typescript: [
    'tree-sitter-typescript@0.23.2',
    'typescript/src',
    '[(statement_block) (class_body) (interface_body) (object) (array) (arguments) (comment)] @fold',
  ],
};

function peerVimrc(): string[] {
  const grammars = Object.entries(PEER_GRAMMARS).map(([name, [spec, folder, query]]) => {
    const source = join(npmPackage(spec!), folder!);
    const [path, files] = [join(source, `${name}.so`), ['parser.c', 'scanner.c']];
    const inputs = files.filter((file) => existsSync(join(source, file)));
    if (!existsSync(path))
      execFileSync('cc', ['-shared', '-fPIC', '-I.', ...inputs, '-o', path], { cwd: source });
    return `lua vim.treesitter.language.add('${name}', { path = '${path}' }) vim.treesitter.query.set('${name}', 'folds', '${query}')`;
  });
  return [...grammars, 'set foldmethod=expr foldexpr=v:lua.vim.treesitter.foldexpr()'];
}

/** How many folds flipped, and of how many. */
function sumFlips(vimrc: string[], way: string, settle: (nvim: Nvim) => Promise<unknown>): Promise<number[]> {
  return withNvim({ vimrc: [PLAIN, 'set foldlevel=99', ...vimrc] }, async (nvim) => {
    const total = [0, 0];
    for (const extension of ['ts', 'json', 'md']) {
      for (const lines of realFiles(extension, extension === 'ts' ? 40 : 10)) {
        for (const width of [80, 60]) {
          const result = await countFlips(nvim, { extension, lines, width, way, settle: () => settle(nvim) });
          total[0] += result.flipped;
          total[1] += result.folds;
        }
      }
    }
    return total;
  });
}

export const suite: Suite = async (table) => {
  await measureMacros(table('An edit in a macro, 2,000 lines of Lua', 'Peer'));
  table(
    'Reloading namesakes',
    '10,000',
  )({
    measure: '100,000 changed objects in JSON',
    unit: 'ms',
    ours: await timeNamesakes(100_000),
    peer: await timeNamesakes(10_000),
  });
  const report = table('Folds that Prettier flips, in 1,000', 'Tree-sitter');
  const peerSetup = (await hasTreeSitterFolds()) ? peerVimrc() : undefined;
  // Tree-sitter's folds follow a parse, which only highlighting would start.
  const parse = (nvim: Nvim) => nvim.lua('vim.treesitter.get_parser(0):parse(true) vim.wait(20)');
  for (const way of Object.keys(WAYS)) {
    const [flipped, folds] = await sumFlips([OURS], way, (nvim) => nvim.update());
    const peer = peerSetup && (await sumFlips(peerSetup, way, parse));
    const measure = `Through ${way}, of ${folds!.toLocaleString('en')}`;
    report({
      measure,
      unit: '',
      ours: (1000 * flipped!) / folds!,
      peer: peer && (1000 * peer[0]!) / peer[1]!,
    });
  }
};
