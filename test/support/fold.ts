import { Document } from '../../src/core/document';
import { readFolding, sourceInput } from '../../src/core/folding';
import { sourcesFor } from '../../src/sources';

export function settings(overrides = {}) {
  return {
    request: {},
    options: {},
    filetype: 'markdown',
    commentstring: '',
    foldmarker: '{{{,}}}',
    foldnestmax: 20,
    tabstop: 8,
    ...overrides,
  };
}

/** Folds as they are written in tests: '1-5 2-3', counted from 1. */
export function show(folds) {
  return folds.map(({ start, end }) => `${start + 1}-${end + 1}`).join(' ');
}

export function foldingOf(document, overrides = {}, facts = {}) {
  const all = settings(overrides);
  return readFolding(sourcesFor(all), sourceInput(document, all, facts));
}

/** A function from lines to their folds, under these settings and facts. */
export function folder(overrides = {}, facts = {}) {
  return (...lines) => show(foldingOf(new Document(lines), overrides, facts).folds);
}
