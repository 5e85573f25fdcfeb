import { content, counted } from './content';
import type { Component, FoldFacts, Piece, TextOptions, WindowFacts } from './facts';
import { layOut, Ruler } from './layout';

const PRESETS: Readonly<Record<string, TextOptions>> = {
  plain: {},
  pretty: {
    right: ['number_of_folded_lines', { text: ': ', group: 'UnobtrusiveFoldCount' }, 'percentage'],
    fill_char: '•',
    remove_fold_markers: true,
    comment_signs: 'spaces',
    add_close_pattern: true,
  },
  outline: { fill_char: '.', keep_indentation: false, remove_fold_markers: true, comment_signs: 'delete' },
  blank: { left: [], right: [], fill_char: ' ' },
};

const SEVERITIES = [
  ['E', 'Error'],
  ['W', 'Warn'],
  ['I', 'Info'],
  ['H', 'Hint'],
] as const;
const CHANGES = [
  ['+', 'Added'],
  ['~', 'Changed'],
  ['-', 'Removed'],
] as const;

/** `E1 W2`, leaving out what is zero. */
function tally(kinds: readonly (readonly [string, string])[], counts: readonly number[] = []): Piece[] {
  return kinds
    .flatMap(([sign, group], index) =>
      counts[index] ? [{ text: sign + counts[index], group: `UnobtrusiveFold${group}` }] : [],
    )
    .map((piece, index) => (index > 0 ? { ...piece, text: ` ${piece.text}` } : piece));
}

function render(component: Component, facts: FoldFacts, contentPieces: () => Piece[]): Piece[] {
  const count = (text: string) => [{ text, group: 'UnobtrusiveFoldCount' }];
  switch (component) {
    case 'content':
      return contentPieces();
    case 'number_of_folded_lines':
      return count(counted(facts.count, 'line'));
    case 'percentage':
      return count(`${Math.floor((100 * facts.count) / (facts.bufferLines ?? facts.count))}%`);
    case 'level':
      return count(String(facts.level));
    case 'diagnostics':
      return tally(SEVERITIES, facts.diagnostics);
    case 'changes':
      return tally(CHANGES, facts.changes);
    case 'matches':
      return facts.matches ? [{ text: `/${facts.matches}`, group: 'UnobtrusiveFoldMatches' }] : [];
    default:
      return [typeof component === 'string' ? { text: component } : component];
  }
}

/** A closed fold's row, as wide as the text area so that Neovim adds no fill of its own. */
export function foldText(facts: FoldFacts, window: WindowFacts): Piece[] {
  const { preset = 'plain' } = facts.options;
  const options = { ...PRESETS[preset], ...facts.options };
  const telling = preset !== 'plain' || options.left !== undefined;
  const pieces = (components: readonly Component[]) =>
    components.flatMap((component) =>
      render(component, facts, () => content(facts, options, window, telling)),
    );

  const left = pieces(options.left ?? ['content']);
  if (preset === 'outline') left.unshift({ text: '  '.repeat(facts.level - 1) });
  const fill = options.fill_char || window.fillchar;
  const ruler = new Ruler(facts.widths);
  const bareCount = [{ text: String(facts.count), group: 'UnobtrusiveFoldCount' }];
  const end = Math.min(window.textwidth || Infinity, window.width - 1);
  const row =
    fill === ' ' && options.right === undefined
      ? ruler.cut(left, window.width)
      : layOut(ruler, left, fill, options.right ? pieces(options.right) : bareCount, end);
  const rest = window.fillchar === ' ' ? 0 : Math.max(window.width - ruler.width(row), 0);
  return [...row, { text: ' '.repeat(rest) }].filter((piece) => piece.text !== '');
}
