import type { EditorCalls } from '../protocol/editor';

export interface Connection {
  request(method: string, args: unknown[]): Promise<unknown>;
  notify(method: string, args: unknown[]): void;
}

type Name = keyof EditorCalls;

const luaCall = (name: Name) => `return require('unobtrusive_fold.entry.served').${name}(...)`;

/** The host's way back into the editor. */
export class Editor {
  constructor(private readonly nvim: Connection) {}

  call<N extends Name>(name: N, ...args: Parameters<EditorCalls[N]>): Promise<ReturnType<EditorCalls[N]>> {
    return this.nvim.request('nvim_exec_lua', [luaCall(name), args]) as Promise<ReturnType<EditorCalls[N]>>;
  }

  /** The same, without waiting. */
  tell<N extends Name>(name: N, ...args: Parameters<EditorCalls[N]>): void {
    this.nvim.notify('nvim_exec_lua', [luaCall(name), args]);
  }
}
