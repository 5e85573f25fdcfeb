// What the editor runs: only enough to load the private host from its bytecode.
import { join } from 'node:path';
import { remakeBytecode, runModule } from '../files/bytecode';

const MIN_NODE = 20;
/** The first folds come first. */
const REMAKE_AFTER_MS = 1000;
if (Number.parseInt(process.versions.node, 10) < MIN_NODE)
  throw new Error(`Node ${MIN_NODE} or later is needed`);

runModule(join(__dirname, 'host.js'), () => setTimeout(remakeBytecode, REMAKE_AFTER_MS));
