import { render } from './components';
import { conceal } from './conceal';
import { amount, content } from './content';
import { dimmed } from './dim';
import { entryContent, readsBeyond, type Subject } from './entry';
import type { Component, FoldFacts, Piece, TextOptions, WindowFacts } from './facts';
import { withInline } from './inline';
import { layOut, Ruler, runOn } from './layout';

const COUNT = 'UnobtrusiveFoldCount';
const TIDY: TextOptions = {
  remove_fold_markers: true,
  add_close_pattern: true,
  stop_words: ['@brief', '\\brief'],
};

const PRESETS: Readonly<Record<string, TextOptions>> = {
  plain: {},
  quiet: { ...TIDY, highlight: true, conceal: true },
  pretty: { ...TIDY, fill_char: '•', comment_signs: 'spaces' },
  outline: { fill_char: '.', keep_indentation: false, remove_fold_markers: true, comment_signs: 'delete' },
  blank: { left: [], right: [], fill_char: ' ' },
};

export interface Wording {
  /** As wide as the text area, so that Neovim adds no fill of its own. */
  readonly pieces: readonly Piece[];
  /** The rows whose concealed and virtual text the editor should report, when it asks again. */
  readonly concealable: readonly number[];
  /** The facts alone did not decide it, so it holds only until the text changes. */
  readonly fleeting?: boolean;
}

/** What a preset shows after the content. It counts no lines where the content is a count itself. */
function presetRight({ preset }: TextOptions, count: number, hasAmount: boolean): Component[] {
  const unlessAmount = (...components: Component[]) => (hasAmount ? [] : components);
  if (preset === 'quiet') return [...unlessAmount('number_of_folded_lines'), 'diagnostics', 'changes'];
  if (preset === 'pretty') return [...unlessAmount('number_of_folded_lines', [[': ', COUNT]]), 'percentage'];
  return unlessAmount([[String(count), COUNT]]);
}

/** `content` as the editor is to draw it: a piece that keeps its place in the buffer gets its colours. */
function dressed(pieces: readonly Piece[], facts: FoldFacts, options: TextOptions): Piece[] {
  const groups = options.preset === 'quiet' ? ['UnobtrusiveFoldText'] : undefined;
  return conceal(withInline(pieces, facts.inline), facts.concealed ?? []).map(
    ({ text, row, byte, groups: own = groups }) =>
      options.highlight && row !== undefined ? { text, groups: own, row, byte } : { text, groups: own },
  );
}

/** Both parts in the window's width: one after the other, or with a fill between them. */
function arranged(left: Piece[], right: Piece[], ruler: Ruler, options: TextOptions, window: WindowFacts) {
  const { preset, fill_char } = options;
  if (preset === 'quiet' && !fill_char) {
    return runOn(ruler, left, { text: '…', groups: dimmed(options) }, right, window.width);
  }
  const fill = fill_char || window.fillchar;
  const hasBareCount = !options.right && preset !== 'pretty' && preset !== 'quiet';
  if (fill === ' ' && hasBareCount) return ruler.cut(left, window.width);
  return layOut(ruler, left, fill, right, Math.min(window.textwidth || Infinity, window.width - 1));
}

/** A closed fold's row. */
export function foldText(facts: FoldFacts, window: WindowFacts, subject?: Subject): Wording {
  const options = { ...PRESETS[facts.options.preset ?? 'plain'], ...facts.options };
  const { preset = 'plain', left: leftComponents = ['content'] } = options;
  const telling = preset !== 'plain' || options.left !== undefined;
  const words = subject
    ? entryContent(subject, facts, options, window, telling)
    : content(facts, options, window, telling);
  // A row counts the lines of its entry, not just those before the next row.
  const count = subject?.isRow ? subject.entry.end - subject.entry.start + 1 : facts.count;
  const pieces = (component: Component) =>
    component === 'content'
      ? dressed(words, facts, options)
      : render(component, { ...facts, count }, window, dimmed(options) ?? [COUNT]);

  const left = leftComponents.flatMap(pieces);
  if (preset === 'outline') left.unshift({ text: '  '.repeat(facts.level - 1) });
  const hasAmount = telling && leftComponents.includes('content') && amount(facts, window) !== undefined;
  const parts = options.right
    ? [options.right.flatMap(pieces)]
    : presetRight(options, count, hasAmount).map(pieces);
  const gap = preset === 'quiet' ? [{ text: '  ', groups: dimmed(options) }] : [];
  const right = parts.flatMap((part) => (part.some(({ text }) => text) ? [...gap, ...part] : []));

  const ruler = new Ruler(facts.widths);
  const row = arranged(left, right, ruler, options, window);
  const rest = window.fillchar === ' ' ? 0 : Math.max(window.width - ruler.width(row), 0);
  const rows = options.conceal && !facts.concealed ? words.flatMap((piece) => piece.row ?? []) : [];
  return {
    pieces: [...row, { text: ' '.repeat(rest) }].flatMap((piece: Piece) =>
      piece.text ? { ...piece, groups: piece.groups ?? [] } : [],
    ),
    concealable: [...new Set(rows)],
    ...(subject && readsBeyond(subject, facts) && { fleeting: true }),
  };
}
