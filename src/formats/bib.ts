import { lastNonBlank } from '../core/lines';
import { byLine } from '../core/scan';
import type { SourceInput } from '../core/source';
import { firstWhere } from '../core/splice';
import type { Range } from '../core/tree';
import type { Format } from './format';

const reader = byLine((text, line) => (/^\s*@\w+\s*[{(]/.test(text) ? { line } : undefined));

/** An entry runs to the last line before the next that is no blank or comment, so a lost brace harms no other. */
function entries({ scan, lines }: SourceInput): Range[] {
  const starts = scan('bib', reader);
  return starts.map(({ line }, index) => {
    let end = lastNonBlank(lines, line, (starts[index + 1]?.line ?? lines.length) - 1);
    while (end > line && lines[end]!.startsWith('%')) end = lastNonBlank(lines, line, end - 1);
    return { start: line, end, kind: 'entry' };
  });
}

/** Of an entry's lines, the comments between its fields and all that follows its end. */
function besideFields(entry: readonly string[]): readonly string[] {
  if (/^\s*@comment/i.test(entry[0]!)) return entry;
  const closer = /[{(]/.exec(entry[0]!)![0] === '(' ? ')' : '}';
  let [depth, quoted, closed] = [0, false, false];
  return entry.map((text, row) => {
    if (closed) return text;
    for (let at = row === 0 ? text.search(/[{(]/) + 1 : 0; at < text.length; at++) {
      const char = text[at];
      if (char === '\\') at++;
      else if (char === '{') depth++;
      else if (depth > 0) depth -= Number(char === '}');
      else if (char === '"') quoted = !quoted;
      else if (!quoted && (char === '%' || char === closer)) {
        closed = char === closer;
        return text.slice(at + 1);
      }
    }
    return text.startsWith('%') ? text : '';
  });
}

export const bib: Format = {
  filetypes: { bib: '' },
  read: (input) => ({ ranges: entries(input) }),
  plainText(input) {
    const all = entries(input);
    let last: { entry: Range; texts: readonly string[] } | undefined;
    return (line) => {
      const entry = all[firstWhere(all, ({ end }) => end >= line)];
      if (!entry || entry.start > line) return input.lines[line]!;
      if (last?.entry !== entry)
        last = { entry, texts: besideFields(input.lines.slice(entry.start, entry.end + 1)) };
      return last.texts[line - entry.start]!;
    };
  },
};
