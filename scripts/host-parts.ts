// What the build needs of the host's own code. A host whose bytecode is stale runs it too.
export { writeBytecode } from '../src/files/bytecode';
export { allGrammars } from '../src/syntax/grammars';
