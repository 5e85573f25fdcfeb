// The answers to the questions about a buffer.
import { foldexprAt } from '../core/steps';
import type { Fold } from '../core/tree';
import { appendLine, ownEnd } from '../edits/edit';
import { extentAt, headOf, levelAt, nodesOf, stopAfter } from '../edits/move';
import { plan } from '../edits/plan';
import type { Text } from '../edits/text';
import { definitions, leaves, ofKinds, without } from '../edits/views';
import { describeState } from '../persist/match';
import { writeEntry } from '../persist/remembered';
import { writeState } from '../persist/store';
import { hasTurn, sourcesFor } from '../sources';
import { entriesOf, severityOf } from '../sources/quickfix';
import { titleBytes } from '../text/titles';
import { contentsOf } from '../toc';
import type { HostBuffer } from './buffer';
import type { Answers } from './context';
import { firstAnswer } from './opening';

const ids = (folds: readonly Fold[]) => folds.map((fold) => fold.id);
const textOf = ({ input, folding }: HostBuffer): Text => ({ ...input, sections: folding.sections });

export const ANSWERS: Answers = {
  folds: ({ folding }) =>
    folding.folds.map(({ start, end, level, kind, source, title, id }) => ({
      first: start + 1,
      last: end + 1,
      level,
      kind,
      source,
      title: title.trim(),
      id,
    })),
  sources: ({ settings, input }) => [...sourcesFor(settings).keys()].filter((name) => hasTurn(name, input)),
  foldexpr: ({ folding }, { lnum }) => foldexprAt(folding.folds, lnum - 1),
  save: ({ folding, lines }, view) => writeState(view.file, describeState(folding.folds, lines, view)),
  remember: (buffer, { file }) => writeEntry(file, firstAnswer(buffer)),

  outlineTitles: ({ folding, lines }) => titleBytes(folding.sections, lines),
  seriousEntries: ({ input }, { severities }) =>
    entriesOf(input)
      .filter((entry) => severities.includes(severityOf(entry) ?? ''))
      .map((entry) => entry.line),
  manualRanges: ({ input }) => input.reported?.manual ?? [],

  move: ({ folding, lines }, { motion, line, count }) => stopAfter(motion, count, folding, lines, line),
  starts: ({ folding, lines }) => nodesOf(folding, lines).flatMap((node) => [headOf(node), node.start]),
  headings: ({ folding }) =>
    folding.sections.map(({ start, depth, heading: { line, title } }) => ({
      start,
      line,
      level: depth,
      title,
    })),
  level: ({ folding, settings }, { line }) => levelAt(folding.sections, line, settings.options),
  extent: ({ folding, lines }, { line, count, inner }) => extentAt(folding, lines, line, count, inner),
  contents: ({ folding, input }) => contentsOf(folding.sections, input.syntax?.ranges ?? []),

  plan: (buffer, request) => plan(textOf(buffer), request),
  ownEnd: (buffer, { line }) => ownEnd(textOf(buffer), line),
  append: (buffer, { last, text, separated }) => appendLine(textOf(buffer), last, text, separated),

  definitions: ({ folding }) => ids(definitions(folding.folds)),
  leaves: ({ folding }, { deepest }) => ids(leaves(folding.folds, deepest)),
  without: ({ folding }, { lines }) => ids(without(folding.folds, lines)),
  ofKinds: ({ folding }, { kinds }) => ids(ofKinds(folding.folds, kinds)),
  kinds: ({ folding }) => [...new Set(folding.folds.map((fold) => fold.kind))].sort(),
};
