import { causeOf } from '../core/errors';
import { optionsOf, type Settings, type SourceInput, type SyntaxFacts } from '../core/source';
import { firstWhere } from '../core/splice';
import { type Range, separateSiblings } from '../core/tree';
import { languageOfFence } from '../languages';
import type { Inlay } from '../languages/language';
import { commentCandidates } from '../sources/comment';
import { importStatements } from '../sources/imports';
import { markedLines } from '../sources/marker';
import { outlineCandidates } from '../sources/outline';
import { regionCandidates } from '../sources/region';
import { withAsides } from './asides';
import { fences } from './fences';
import { findGrammar, type GrammarFiles, loadGrammar, type SyntaxOptions } from './grammars';
import { type Asides, type Item, moved } from './item';
import { Parse } from './parse';
import { Pieces } from './recovery';

const MAX_LENGTH = 10 * 1024 * 1024;

/** The sources that must know whether a line is in a string, and the lines that they would ask about. */
const CANDIDATES: Readonly<Record<string, (input: SourceInput) => readonly { line: number }[]>> = {
  comment: commentCandidates,
  outline: outlineCandidates,
  region: regionCandidates,
  imports: importStatements,
};

/** Joins comments on adjoining lines. One that is a heading or marks a region stands alone. */
function commentRuns(comments: readonly Item[], alone: ReadonlySet<number>): Range[] {
  const runs: { start: number; end: number; kind: string }[] = [];
  let joinable = false;
  for (const { start, end } of comments.toSorted((a, b) => a.start - b.start)) {
    const single = start === end && !alone.has(start);
    if (single && joinable && runs.at(-1)!.end + 1 === start) runs.at(-1)!.end = end;
    else runs.push({ start, end, kind: 'comment' });
    joinable = single;
  }
  return runs;
}

/** A test for lines that start inside one of these. */
function insideAny(ranges: readonly Range[]): (line: number) => boolean {
  const sorted = ranges.toSorted((a, b) => a.start - b.start);
  return (line) => line <= (sorted[firstWhere(sorted, ({ start }) => start >= line) - 1]?.end ?? -1);
}

function factsOf(
  items: readonly Item[],
  alone: ReadonlySet<number>,
  closingLine: boolean,
  folds: boolean,
): SyntaxFacts {
  const blocks = items
    .filter((item) => item.kind !== 'comment' && item.kind !== '')
    .map((item) => (item.closed && !closingLine ? { ...item, end: item.end - 1 } : item));
  const comments = commentRuns(
    items.filter((item) => item.kind === 'comment'),
    alone,
  );
  return {
    ranges: separateSiblings([...blocks, ...comments]),
    inString: insideAny(items.filter((item) => item.isString)),
    inComment: folds ? insideAny(comments) : undefined,
  };
}

/** A user's query may capture what would be hidden. */
function asidesOf({ rules, query }: GrammarFiles, lines: readonly string[]): Asides {
  return (!query && rules?.asides?.(lines)) || { code: lines, items: [] };
}

/** One buffer's parse. The host calls `read` once at a time, and the lines hold still until it settles. */
export class SyntaxReader {
  private parse: Parse | undefined;
  private readonly pieces = new Pieces();
  /** The settings under which a grammar failed, as it would again after each edit. */
  private givenUp: Settings | undefined;

  /** What a grammar knows of the text; nothing where no enabled source needs one or none serves. */
  async read(
    input: SourceInput,
    sources: ReadonlySet<string>,
    notice: (message: string) => void,
  ): Promise<SyntaxFacts | undefined> {
    const { lines, settings } = input;
    const options = optionsOf<SyntaxOptions>(settings, 'syntax');
    if (settings === this.givenUp) return undefined;
    const asked = [...sources].flatMap((source) => CANDIDATES[source]?.(input) ?? []);
    const fenced =
      sources.has('markdown') && optionsOf<{ code_blocks: boolean }>(settings, 'markdown').code_blocks;
    // Nothing folds in one line, which is what minified files are.
    const needed = lines.length > 1 && (sources.has('syntax') || asked.length > 0);
    const files = needed ? findGrammar(settings.filetype, options) : undefined;
    this.pieces.nextRound();
    try {
      let items: readonly Item[] | undefined;
      if (files && lines.reduce((length, line) => length + line.length + 1, 0) > MAX_LENGTH) {
        if (sources.has('syntax')) notice('a buffer over 10 MB is folded by indent, not by syntax');
      } else if (files) {
        items = await this.readWhole(files, lines);
        items = items.concat(
          await this.readInlays(files.rules?.inlays?.(items, lines) ?? [], lines, options),
        );
      } else if (fenced) {
        items = await this.readInlays(fences(input), lines, options);
      }
      if (!files || !items) this.dispose();
      if (!items) return undefined;
      const marked = sources.has('marker') ? markedLines(input).flat() : [];
      const alone = new Set(asked.concat(marked).map(({ line }) => line));
      if (lines[0]!.startsWith('#!')) alone.add(0);
      return factsOf(items, alone, options.closing_line ?? true, sources.has('syntax'));
    } catch (error) {
      this.givenUp = settings;
      this.dispose();
      notice(
        `the ${files?.name ?? 'fenced'} grammar failed (${causeOf(error)}), so indent serves; see :checkhealth unobtrusive_fold`,
      );
      return undefined;
    }
  }

  dispose(): void {
    this.parse?.dispose();
    this.parse = undefined;
  }

  private async readWhole(files: GrammarFiles, lines: readonly string[]) {
    const grammar = await loadGrammar(files);
    if (this.parse?.grammar !== grammar) this.dispose();
    this.parse ??= new Parse(grammar);
    const asides = asidesOf(files, lines);
    return withAsides(await this.parse.read(asides.code, this.pieces), asides);
  }

  private async readInlays(
    inlays: readonly Inlay[],
    lines: readonly string[],
    options: Partial<SyntaxOptions>,
  ) {
    const items: Item[] = [];
    for (const { language, start, end } of inlays) {
      const files =
        end - start > 2 &&
        (findGrammar(language, options) ?? findGrammar(languageOfFence(language)?.name ?? '', options));
      if (!files) continue;
      const asides = asidesOf(files, lines.slice(start + 1, end));
      const reading = await this.pieces.read(await loadGrammar(files), asides.code);
      for (const item of withAsides(reading.items, asides)) items.push(moved(item, start + 1));
    }
    return items;
  }
}
