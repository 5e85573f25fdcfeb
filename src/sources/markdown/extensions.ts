import { isBlank } from '../../core/lines';

/** A block that CommonMark lacks: its last line, `'unclosed'`, or nothing where none starts. */
type BlockEnd = number | 'unclosed' | undefined;

/** YAML or TOML front matter. As in pandoc, `---` with a blank line after it is a rule instead. */
export function frontMatterEnd(lines: readonly string[]): BlockEnd {
  const opener = lines[0]?.trimEnd();
  if (opener !== '---' && opener !== '+++') return undefined;
  if (opener === '---' && isBlank(lines[1] ?? '')) return undefined;
  for (let line = 1; line < lines.length; line++) {
    const text = lines[line]!.trimEnd();
    if (text === opener || (text === '...' && opener === '---')) return line;
  }
  return 'unclosed';
}

/** Display math from a line that starts with `$$`. Only a bare `$$` reaches over blank lines. */
export function mathEnd(lines: readonly string[], from: number): BlockEnd {
  const opener = lines[from]!.trim();
  if (!opener.startsWith('$$') || opener.includes('$$', 2)) return undefined;
  for (let line = from + 1; line < lines.length; line++) {
    if (lines[line]!.includes('$$')) return line;
    if (opener !== '$$' && isBlank(lines[line]!)) break;
  }
  return 'unclosed';
}

/** Whether the line opens or closes one of pandoc's fenced divs. */
export function divFence(text: string): 'div' | 'divEnd' | undefined {
  if (!text.startsWith(':::')) return undefined;
  return /[^:\s]/.test(text) ? 'div' : 'divEnd';
}
