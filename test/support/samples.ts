import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LANGUAGES } from '../../src/languages';
import { show } from './fold';

const MARKS = /(?: ([⟦⟧«»]+)(?: ((?:function|class) [^•]+))?)?( •(?: (.+))?)?$/;

/**
 * A language's sample. ⟦ marks a fold's first line and ⟧ its last. After the marks, `function NAME` or
 * `class NAME` says what the fold declares. « and » mark an entry with its lead. • stands on the line of its name,
 * before its kind and name where they are not the fold's.
 */
function sampleOf(language) {
  const path = join(__dirname, `../samples/languages/${language.name}.txt`);
  const marked = readFileSync(path, 'utf8').trimEnd().split('\n');
  const [folds, open, declarations] = [[], [], []];
  const [entries, openEntries] = [[], []];
  marked.forEach((text, line) => {
    const [, marks = '', declared, isName, entry = declared] = MARKS.exec(text);
    for (const mark of marks) {
      if (mark === '⟦') open.push(folds[folds.push({ start: line }) - 1]);
      else if (mark === '⟧') open.pop().end = line;
      else if (mark === '»') openEntries.pop().end = line;
      else openEntries.push(entries[entries.push({ start: line, level: openEntries.length + 1 }) - 1]);
    }
    if (declared) declarations.push(`${line + 1} ${declared}`);
    if (isName) Object.assign(entries.at(-1), { line, what: entry });
  });
  const lines = marked.map((text) => text.replace(MARKS, ''));
  const settings = { filetype: Object.keys(language.filetypes)[0], commentstring: language.commentstring };
  return { language, lines, folds: show(folds), declarations, entries, settings };
}

export const samples = () => LANGUAGES.map(sampleOf);
