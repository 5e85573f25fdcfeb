// A Neovim with a screen, and the time of each frame. The tests' client would add its own requests to a start.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { Transport } from 'neovim/lib/utils/transport';
import { nvimBin } from '../test/support/nvim';
import { Screen } from '../test/support/screen';

const PATIENCE_MS = 60_000;

export class Viewer {
  /** When the editor was started, or last got keys. */
  private since = performance.now();
  private readonly screen = new Screen();
  private readonly transport = new Transport();
  private readonly process;
  private onFrame = () => {};

  /** All that the editor keeps on disk goes under `home`. */
  constructor(home: string, vimrc: string, file: string) {
    const folders = ['CONFIG', 'DATA', 'STATE', 'CACHE'].map((kind) => [
      `XDG_${kind}_HOME`,
      join(home, kind),
    ]);
    const env = { ...process.env, ...Object.fromEntries(folders) };
    this.process = spawn(nvimBin, ['--embed', '-i', 'NONE', '-n', '-u', vimrc, file], { env });
    this.transport.attach(this.process.stdin, this.process.stdout);
    this.transport.on('notification', (_method, batches) => {
      this.screen.handle(batches);
      this.onFrame();
    });
    this.transport.notify('nvim_ui_attach', [100, 50, { ext_linegrid: true }]);
  }

  get pid(): number {
    return this.process.pid!;
  }

  type(keys: string): void {
    this.screen.frames = [];
    this.since = performance.now();
    this.transport.notify('nvim_input', [keys]);
  }

  /** The milliseconds until a frame that passes the test, and the frames before it. */
  frame(test: (rows: string[]) => boolean): Promise<{ ms: number; before: string[][] }> {
    return new Promise((resolve, reject) => {
      const giveUp = () => reject(new Error(`no such frame came:\n${this.screen.lines.join('\n')}`));
      const timer = setTimeout(giveUp, PATIENCE_MS);
      this.onFrame = () => {
        const index = this.screen.frames.findIndex(test);
        if (index < 0) return;
        clearTimeout(timer);
        resolve({ ms: performance.now() - this.since, before: this.screen.frames.slice(0, index) });
      };
    });
  }

  async stop(): Promise<void> {
    this.process.kill('SIGKILL');
    await once(this.process, 'exit');
  }
}
