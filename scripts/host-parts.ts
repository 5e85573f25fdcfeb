// What the build needs of the host's own code.
export { makeCache } from '../src/files/bytecode';
export { allGrammars } from '../src/syntax/grammars';
