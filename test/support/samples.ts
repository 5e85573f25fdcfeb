import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LANGUAGES } from '../../src/languages';
import { show } from './fold';

const MARKS = / ([⟦⟧]+)(?: (function|class) (.+))?$/;

/**
 * A language's sample. ⟦ marks a fold's first line and ⟧ its last. After the marks, `function NAME` or
 * `class NAME` says what the fold declares.
 */
function sampleOf(language) {
  const path = join(__dirname, `../samples/languages/${language.name}.txt`);
  const marked = readFileSync(path, 'utf8').trimEnd().split('\n');
  const [folds, open, declarations] = [[], [], []];
  marked.forEach((text, line) => {
    const [, marks = '', kind, name] = MARKS.exec(text) ?? [];
    for (const mark of marks) {
      if (mark === '⟦') open.push(folds[folds.push({ start: line }) - 1]);
      else open.pop().end = line;
    }
    if (kind) declarations.push(`${line + 1} ${kind} ${name}`);
  });
  const lines = marked.map((text) => text.replace(MARKS, ''));
  const settings = { filetype: Object.keys(language.filetypes)[0], commentstring: language.commentstring };
  return { language, lines, folds: show(folds), declarations, settings };
}

export const samples = () => LANGUAGES.map(sampleOf);
