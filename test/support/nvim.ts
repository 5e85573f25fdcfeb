import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { test } from 'node:test';
import { setTimeout as delay } from 'node:timers/promises';
import { attach } from 'neovim';
import { Screen } from './screen';

export const root = resolve(__dirname, '../..');
export const nvimBin = process.env.NVIM_BIN ?? 'nvim';
const PATIENCE_MS = Number(process.env.PATIENCE_MS ?? 20_000);
const silent = { level: 'error', debug() {}, info() {}, warn() {}, error() {} };

/** Repeats `check` until it no longer throws, and returns its result. */
export async function eventually(check, timeout = PATIENCE_MS) {
  const deadline = Date.now() + timeout;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await delay(5);
    }
  }
}

/** A real Neovim with the plugin, in a folder of its own. */
export class Nvim {
  /**
   * `vimrc` is a list of lines; `files` maps names to contents; `ui` is `[columns, rows]`; `plugin` is the
   * folder to load the plugin from; `dir` reuses another editor's folder.
   */
  static async start({ vimrc = [], args = [], files = {}, env = {}, ui, plugin = root, dir } = {}) {
    const nvim = new Nvim();
    nvim.ownsDir = !dir;
    nvim.dir = dir ?? mkdtempSync(join(tmpdir(), 'fold-'));
    for (const [name, content] of Object.entries(files)) nvim.write(name, content);
    // Messages are kept from the command line, where a long one would stop the editor at a prompt.
    const prelude = [
      `set runtimepath^=${plugin} noswapfile nomore shortmess+=I`,
      'lua _G.notices = {}; vim.notify = function(text) table.insert(notices, text) end',
    ];
    // Editors that share a folder must not rewrite a vimrc that another is reading.
    const vimrcPath = nvim.write(dir ? `.home/${randomUUID()}.vim` : '.home/vimrc', [...prelude, ...vimrc]);
    const home = (kind) => [`XDG_${kind}_HOME`, join(nvim.dir, '.home', kind)];
    nvim.process = spawn(
      nvimBin,
      ['--embed', ...(ui ? [] : ['--headless']), '-i', 'NONE', '-u', vimrcPath, ...args],
      {
        cwd: nvim.dir,
        env: {
          ...process.env,
          ...Object.fromEntries(['CONFIG', 'DATA', 'STATE', 'CACHE'].map(home)),
          ...env,
        },
      },
    );
    nvim.exited = once(nvim.process, 'exit');
    nvim.process.stdin.on('error', () => {});
    nvim.client = attach({ proc: nvim.process, options: { logger: silent } });
    if (ui) {
      nvim.screen = new Screen();
      nvim.client.on('notification', (method, batches) => method === 'redraw' && nvim.screen.handle(batches));
      await nvim.request('nvim_ui_attach', ...ui, { ext_linegrid: true, ext_hlstate: true });
    }
    await eventually(async () => assert.equal(await nvim.eval('v:vim_did_enter'), 1));
    return nvim;
  }

  async stop() {
    this.process.kill('SIGKILL');
    await this.exited;
    // The host may still be writing its cache.
    if (this.ownsDir) await eventually(() => rmSync(this.dir, { recursive: true, force: true }));
  }

  /** Writes a file in the editor's folder, from lines, a string or bytes, and returns its path. */
  write(name, content) {
    const path = join(this.dir, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, Array.isArray(content) ? `${content.join('\n')}\n` : content);
    return path;
  }

  /** Changes a file so that `:checktime` notices, however coarse the clock. */
  rewrite(name, content) {
    const later = statSync(join(this.dir, name)).mtimeMs / 1000 + 2;
    utimesSync(this.write(name, content), later, later);
  }

  request(method, ...args) {
    return this.client.request(method, args);
  }

  async command(...commands) {
    for (const command of commands) await this.request('nvim_command', command);
  }

  eval(expression) {
    return this.request('nvim_eval', expression);
  }

  call(name, ...args) {
    return this.request('nvim_call_function', name, args);
  }

  lua(code, ...args) {
    return this.request('nvim_exec_lua', code, args);
  }

  /** Types keys, and returns once the editor has taken them and waits for more. */
  async type(keys) {
    await this.request('nvim_input', keys);
    await this.eval('0');
  }

  /** A user's pause: returns when the plugin has no work left, without giving it a cue. */
  idle() {
    return eventually(async () =>
      assert.ok(await this.lua('return dofile(...)', join(__dirname, 'idle.lua'))),
    );
  }

  lines() {
    return this.call('getline', 1, '$');
  }

  /** Shows these lines in a new buffer, with no undo history, and runs the commands. */
  async open(lines, filetype = 'markdown', ...commands) {
    await this.command('enew!', 'setlocal bufhidden=wipe undolevels=-1');
    await this.request('nvim_buf_set_lines', 0, 0, -1, true, lines);
    await this.command('setlocal undolevels< nomodified', `setlocal filetype=${filetype}`, ...commands);
  }

  update() {
    return this.command('UnobtrusiveFold update');
  }

  /** The window's folds as Neovim has them now, like '1-5 2-3'. Their state is not disturbed. */
  folds() {
    return this.lua(`return dofile(...).folds()`, join(__dirname, 'folds.lua'));
  }

  /** The folds once they are up to date. */
  async currentFolds() {
    await this.update();
    return this.folds();
  }

  /** The closed folds that can be seen. */
  closed() {
    return this.lua(`return dofile(...).closed()`, join(__dirname, 'folds.lua'));
  }

  /** What went to `vim.notify`. */
  notices() {
    return this.lua('return notices');
  }

  /** Waits, without asking for an update, until `read` gives what is expected. */
  expect(read, expected) {
    return eventually(async () => assert.deepEqual(await read.call(this), expected));
  }

  /** Stops the host for the rest of a test, and returns a check that the editor has begun to wait for it. */
  async suspendHost(context) {
    const [pid, sign] = [await this.hostPid(), join(this.dir, '.home/waiting')];
    process.kill(pid, 'SIGSTOP');
    context.after(() => spawnSync('kill', ['-KILL', String(pid)]));
    await this.lua(
      `local wait, sign = vim.wait, ...
       vim.wait = function(...) io.open(sign, 'w'):close() return wait(...) end`,
      sign,
    );
    return () => existsSync(sign);
  }

  hostPid() {
    return this.eval('jobpid(unobtrusive_fold#channel())');
  }
}

/** A test with a Neovim of its own, which also fails if Neovim or the plugin reported an error. */
export function editorTest(title, ...rest) {
  const body = rest.pop();
  const [options = {}] = rest;
  test(title, { timeout: options.timeout ?? 6 * PATIENCE_MS, skip: options.skip }, async (context) => {
    const nvim = await Nvim.start(options);
    context.after(() => nvim.stop());
    await body(nvim, context);
    if (nvim.process.exitCode === null && nvim.process.signalCode === null) {
      const said = [await nvim.call('execute', 'messages'), ...(await nvim.notices())].join('\n');
      assert.doesNotMatch(said, /\bE5\d{3}\b|stack traceback|Error (detected|in)|failed to update/);
    }
  });
}
