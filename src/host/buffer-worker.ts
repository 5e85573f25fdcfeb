// A thread that serves one heavy buffer, with the same handlers as the host.
import { parentPort, workerData } from 'node:worker_threads';
import { compiledRuntime } from '../syntax/runtime';
import type { Context } from './context';
import { Editor } from './editor';
import { handle } from './handlers';
import { Link } from './link';
import { type Adoption, adopt } from './sync';

if (workerData) compiledRuntime(workerData);
const link: Link = new Link(parentPort!, async (method, params) =>
  method === 'adopt' ? adopt(params as Adoption, context) : handle(context, method, params),
);
const request = (method: string, args: unknown[]) => link.call(method, args);
const context: Context = {
  editor: new Editor({ request, notify: request }),
  buffers: new Map(),
  staged: new Map(),
};
