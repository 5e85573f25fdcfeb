import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Document, splitLines } from '../../src/core/document';
import { sourceInput } from '../../src/core/folding';
import { afterOperations } from '../../src/edits/operations';
import { plan } from '../../src/edits/plan';
import { filetypeOf } from '../../src/reading/filetypes';
import { foldingOf, settings } from './fold';
import { Random } from './random';

/** A document as edits see it. */
export function textOf(lines, given) {
  const document = new Document([...lines]);
  const { sections } = foldingOf(document, given);
  return { ...sourceInput(document, settings(given)), sections };
}

/** A document with `|` between its lines after an edit, or why there is none. Lines count from 0. */
export async function edited(document, given, action, request = {}) {
  const lines = document.split('|');
  const change = await plan(textOf(lines, given), { action, line: 0, count: 1, bang: false, ...request });
  return typeof change === 'string' ? change : afterOperations(lines, change.operations).join('|');
}

/** Up to 200 files of a type, from the folder that DOCUMENTS names, or else from docs/. */
export function realDocuments(filetype) {
  return readdirSync(process.env.DOCUMENTS ?? join(__dirname, '../../docs'), {
    recursive: true,
    withFileTypes: true,
  })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name))
    .filter((path) => filetypeOf(path)?.filetype === filetype)
    .sort()
    .slice(0, 200)
    .map((source, at) => {
      const lines = splitLines(readFileSync(source, 'utf8').replace(/\n$/, ''));
      return { source, lines, random: new Random(at) };
    });
}
