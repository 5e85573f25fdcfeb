// The answers to the questions about a buffer.

import { spanAt } from '../core/spans';
import { foldexprAt } from '../core/steps';
import type { Fold } from '../core/tree';
import { extentOf } from '../edits/extent';
import { findEntry, labelsOf, namesIn } from '../edits/find';
import { firstInside, headedAt, levelAt, stopAfter, stopsBeyond } from '../edits/move';
import { entryTerrain, foldNodes, foldTerrain, headOf } from '../edits/nodes';
import { appendLine, ownEnd } from '../edits/open';
import { definitions, leaves, ofKinds, without } from '../edits/pick';
import { plan } from '../edits/plan';
import type { Text } from '../edits/text';
import { describeState } from '../persist/match';
import { writeState } from '../persist/store';
import { entriesByFold, foldOf, stopOf } from '../reading/outline';
import type { Row } from '../reading/overlay';
import { hasTurn, sourcesFor } from '../sources';
import { entriesOf, severityOf } from '../sources/quickfix';
import { contentsOf, listedAt } from '../toc';
import type { HostBuffer } from './buffer';
import type { Answers } from './context';
import { remember } from './opening';

const ids = (folds: readonly Fold[]) => folds.map((fold) => fold.id);
const textOf = ({ input, folding }: HostBuffer): Text => ({ ...input, sections: folding.sections });

export const ANSWERS: Answers = {
  async folds({ folding: { folds }, reading }) {
    const entries = entriesByFold(reading.overlay ? [] : await reading.outline(), folds);
    return folds.map((fold) => {
      const { start, end, level, kind, source, title, id } = fold;
      const name = reading.overlay ? fold.name : entries.get(fold)?.name;
      return {
        first: start + 1,
        last: end + 1,
        level,
        kind,
        source,
        title: title.trim(),
        id,
        ...(name && { name }),
      };
    });
  },
  outline: async ({ reading }) =>
    (await reading.outline()).map(({ name, kind, level, start, line, end }) => ({
      name,
      kind,
      level,
      first: start + 1,
      line: line + 1,
      last: end + 1,
    })),
  sources: ({ settings, input }) => [...sourcesFor(settings).keys()].filter((name) => hasTurn(name, input)),
  foldexpr: ({ folding }, { lnum }) => foldexprAt(folding.folds, lnum - 1),
  async save(buffer, { file, entry, ...view }) {
    writeState(file, describeState(buffer.folding.folds, buffer.lines, view));
    if (entry) await remember(buffer, { ...entry, stateFile: file });
  },
  remember,

  seriousEntries: ({ input }, { severities }) =>
    entriesOf(input)
      .filter((entry) => severities.includes(severityOf(entry) ?? ''))
      .map((entry) => entry.line),

  move: async ({ reading }, { motion, line, count }) =>
    stopAfter(motion, count, await entryTerrain(reading), line),
  async stops({ reading, folding, lines }, { line, direction, ofFolds }) {
    const outline = ofFolds ? [] : await reading.outline();
    if (outline.length > 0) return stopsBeyond(outline, stopOf, line, direction);
    return stopsBeyond(foldNodes(folding, lines), headOf, line, direction);
  },
  hasEntries: async ({ reading }) => (await reading.outline()).length > 0,
  async find({ reading, lines }, { text, level, inside }) {
    const outline = await reading.outline();
    const entry = findEntry(outline, text, level);
    const body = entry && inside ? firstInside(entry, { outline, lines }) : undefined;
    return body === undefined ? entry && [stopOf(entry), entry.start] : [body, body];
  },
  names: async ({ reading }) => namesIn(await reading.outline()),
  async paths({ reading, lines }) {
    const outline = await reading.outline();
    const labels = labelsOf(outline, lines);
    return outline.map((entry, index) => ({
      path: labels[index]!,
      kind: entry.kind,
      stop: [stopOf(entry), entry.start],
    }));
  },
  rowHead({ folding }, { line }) {
    const { entry }: Partial<Row> = spanAt(folding.folds, line) ?? {};
    return entry ? stopOf(entry) : line;
  },
  async headedFold({ reading, folding }, { line }) {
    const entry = headedAt(folding.sections, line) && spanAt(await reading.outline(), line);
    return entry && (foldOf(entry, folding.folds)?.start ?? -1);
  },
  level: ({ folding, settings }, { line }) => levelAt(folding.sections, line, settings.options),
  extent: async ({ reading }, selection) => extentOf(selection, await foldTerrain(reading)),
  async contents({ reading }, { line }) {
    const outline = await reading.outline();
    return { items: contentsOf(outline), current: listedAt(outline, line) };
  },

  plan: async (buffer, request) =>
    plan({ ...textOf(buffer), syntax: await buffer.reading.parsed() }, request),
  ownEnd: (buffer, { line }) => ownEnd(textOf(buffer), line),
  append: (buffer, { last, text, separated }) => appendLine(textOf(buffer), last, text, separated),

  definitions: async ({ folding, reading }) => ids(definitions(folding.folds, await reading.outline())),
  leaves: ({ folding }, { deepest }) => ids(leaves(folding.folds, deepest)),
  without: ({ folding }, { lines }) => ids(without(folding.folds, lines)),
  ofKinds: ({ folding }, { kinds }) => ids(ofKinds(folding.folds, kinds)),
  kinds: ({ folding }) => [...new Set(folding.folds.map((fold) => fold.kind))].sort(),
};
