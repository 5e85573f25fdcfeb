const BASE = 0x01000193;

interface Span {
  readonly start: number;
  readonly end: number;
}

/** Visits a hash of each run of letters and digits, whatever its case. */
function eachWord(line: string, visit: (word: number) => void): void {
  let word = 0;
  for (let at = 0; at <= line.length; at++) {
    const code = at < line.length ? line.charCodeAt(at) : 0;
    const lower = code | 32;
    if ((lower >= 97 && lower <= 122) || (code >= 48 && code <= 57) || code > 160) {
      word = Math.imul((word || 0x811c9dc5) ^ (code > 160 ? code : lower), 0x5bd1e995) || 1;
      word ^= word >>> 15;
    } else if (word !== 0) {
      visit(word);
      word = 0;
    }
  }
}

/**
 * What stretches of a text say, less what formatters change: line breaks, spacing, punctuation and case.
 * Saved state holds these hashes. Each line is read at most once, when first needed.
 */
export class Contents {
  private hashes: Int32Array | undefined;
  /** `BASE` to the power of each line's number of words; 0 until the line is read. */
  private scales: Int32Array | undefined;

  constructor(readonly lines: readonly string[]) {}

  /** Equal for stretches with the same words in the same order, and 0 without any. */
  hash({ start, end }: Span): number {
    this.hashes ??= new Int32Array(this.lines.length);
    this.scales ??= new Int32Array(this.lines.length);
    const { hashes, scales } = this;
    let hash = 0;
    for (let line = start; line <= end; line++) {
      if (scales[line] === 0) {
        scales[line] = 1;
        eachWord(this.lines[line]!, (word) => {
          hashes[line] = Math.imul(hashes[line]!, BASE) + word;
          scales[line] = Math.imul(scales[line]!, BASE);
        });
      }
      hash = (Math.imul(hash, scales[line]!) + hashes[line]!) | 0;
    }
    return hash;
  }

  words({ start, end }: Span): number[] {
    const words: number[] = [];
    for (let line = start; line <= end; line++) eachWord(this.lines[line]!, (word) => words.push(word));
    return words;
  }
}
