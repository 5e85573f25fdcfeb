// Lua's patterns, which Neovim's queries use, as regexes over bytes.

const CLASSES: Readonly<Record<string, RegExp>> = {
  a: /[A-Za-z]/,
  c: /[^ -~\x80-\xff]/,
  d: /\d/,
  g: /[!-~]/,
  l: /[a-z]/,
  p: /[!-/:-@[-`{-~]/,
  s: /[ \t-\r]/,
  u: /[A-Z]/,
  w: /[A-Za-z\d]/,
  x: /[\dA-Fa-f]/,
  z: /\0/,
};
const BYTES = Array.from({ length: 256 }, (_, code) => String.fromCharCode(code));
const QUANTIFIERS: Readonly<Record<string, string>> = { '*': '*', '+': '+', '?': '?', '-': '*?' };

type Test = (byte: string) => boolean;

const asBytes = (text: string) => Buffer.from(text).toString('latin1');

function regexClass(test: Test): string {
  const codes = BYTES.filter(test).map((byte) => `\\x${byte.charCodeAt(0).toString(16).padStart(2, '0')}`);
  return `[${codes.join('')}]`;
}

/** What follows a `%`. */
function escaped(letter: string | undefined): Test {
  if (letter === undefined) throw new Error('a Lua pattern ends in %');
  const members = CLASSES[letter.toLowerCase()];
  return members ? (byte) => members.test(byte) === letter >= 'a' : (byte) => byte === letter;
}

/** The set whose `[` is at `open`, and the index after it. */
function readSet(pattern: string, open: number): [Test, number] {
  const negated = pattern[open + 1] === '^';
  const tests: Test[] = [];
  let at = open + (negated ? 2 : 1);
  do {
    const [low, dash, high] = [pattern[at], pattern[at + 1], pattern[at + 2]];
    if (low === undefined) throw new Error('a Lua pattern lacks a ]');
    const isRange = low !== '%' && dash === '-' && high !== undefined && high !== ']';
    tests.push(low === '%' ? escaped(dash) : (byte) => byte >= low && byte <= (isRange ? high : low));
    at += isRange ? 3 : low === '%' ? 2 : 1;
  } while (pattern[at] !== ']');
  return [(byte) => tests.some((test) => test(byte)) !== negated, at + 1];
}

/** What matches one byte at `at`, and the index after it. */
function readSingle(pattern: string, at: number): [Test, number] {
  const char = pattern[at];
  if (char === '[') return readSet(pattern, at);
  if (char === '%') return [escaped(pattern[at + 1]), at + 2];
  return [(byte) => char === '.' || byte === char, at + 1];
}

/** The regex for the item at `at`, and the index after it. */
function readItem(pattern: string, at: number): [string, number] {
  const [char, pair] = [pattern[at]!, pattern.slice(at, at + 2)];
  const isAnchor = (char === '^' && at === 0) || (char === '$' && at === pattern.length - 1);
  if (isAnchor || char === '(' || char === ')') return [char, at + 1];
  if (pair === '%b') throw new Error('%b in a Lua pattern is not supported');
  if (/^%\d/.test(pair)) return [`(?:\\${pair[1]})`, at + 2];
  if (pair === '%f') {
    const [test, next] = readSet(pattern, at + 2);
    const set = regexClass(test);
    // Both ends of the text count as a zero byte.
    return [test('\0') ? `(?<!${set}|^)(?=${set}|$)` : `(?<!${set})(?=${set})`, next];
  }
  const [test, next] = readSingle(pattern, at);
  const quantifier = QUANTIFIERS[pattern[next] ?? ''];
  return quantifier ? [regexClass(test) + quantifier, next + 1] : [regexClass(test), next];
}

/** Returns a test for whether `string.find` would find the pattern in a text. Throws for a malformed one. */
export function luaMatcher(text: string): (subject: string) => boolean {
  const pattern = asBytes(text);
  let source = '';
  for (let at = 0; at < pattern.length; ) {
    const [item, next] = readItem(pattern, at);
    [source, at] = [source + item, next];
  }
  const regex = new RegExp(source);
  return (subject) => regex.test(asBytes(subject));
}
