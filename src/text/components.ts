import type { Component, FoldFacts, Piece, WindowFacts } from './facts';
import { counted } from './line';

type Kind = readonly [sign: string, group: string];

const SEVERITIES: readonly Kind[] = [
  ['E', 'Error'],
  ['W', 'Warn'],
  ['I', 'Info'],
  ['H', 'Hint'],
];
const CHANGES: readonly Kind[] = [
  ['+', 'Added'],
  ['~', 'Changed'],
  ['-', 'Removed'],
];

/** The user's own sign. An icon keeps the space after it, into which its glyph may reach. */
function ownSign(sign = ''): string {
  return /[^ -~]/.test(sign) ? sign.trimStart() : sign.trim();
}

/** `E1 W2`, leaving out what is zero. */
function tally(
  kinds: readonly Kind[],
  counts: readonly number[] = [],
  signs: readonly string[] = [],
): Piece[] {
  return kinds
    .flatMap(([sign, group], index) =>
      counts[index]
        ? { text: (ownSign(signs[index]) || sign) + counts[index], groups: [`UnobtrusiveFold${group}`] }
        : [],
    )
    .map((piece, index) => (index > 0 ? { ...piece, text: ` ${piece.text}` } : piece));
}

/** Any component but `content`. Numbers get the `countGroups`. */
export function render(
  component: Component,
  facts: FoldFacts,
  window: WindowFacts,
  countGroups: readonly string[],
): Piece[] {
  const count = (text: string) => [{ text, groups: countGroups }];
  switch (component) {
    case 'number_of_folded_lines':
      return count(counted(facts.count, 'line'));
    case 'percentage':
      return count(`${Math.floor((100 * facts.count) / (facts.bufferLines ?? facts.count))}%`);
    case 'level':
      return count(String(facts.level));
    case 'diagnostics':
      return tally(SEVERITIES, facts.diagnostics, facts.signs);
    case 'changes':
      return tally(CHANGES, facts.changes);
    case 'matches':
      return facts.matches ? [{ text: `/${facts.matches}`, groups: ['UnobtrusiveFoldMatches'] }] : [];
  }
  if (typeof component === 'string') return [{ text: component }];
  return component.map(([text, groups = []]) => ({
    text: text.replaceAll('\t', ' '.repeat(window.tabstop)),
    groups: [groups].flat(),
  }));
}
