export interface Connection {
  request(method: string, args: unknown[]): Promise<unknown>;
  notify(method: string, args: unknown[]): void;
}

/** The host's way back into the plugin's Lua modules. */
export class Editor {
  constructor(private readonly nvim: Connection) {}

  /** Calls `require('unobtrusive_fold.{module}').{name}(...args)` and waits for its result. */
  call<Result>(module: string, name: string, ...args: unknown[]): Promise<Result> {
    return this.nvim.request('nvim_exec_lua', [luaCall(module, name), args]) as Promise<Result>;
  }

  /** The same, without waiting. */
  tell(module: string, name: string, ...args: unknown[]): void {
    this.nvim.notify('nvim_exec_lua', [luaCall(module, name), args]);
  }
}

function luaCall(module: string, name: string): string {
  return `return require('unobtrusive_fold.${module}').${name}(...)`;
}
