import { Document } from '../core/document';
import type { Entry, Trial } from '../core/entries';
import { causeOf } from '../core/errors';
import { sourceInput } from '../core/folding';
import { optionsOf, type Settings, type SourceInput, type SyntaxFacts } from '../core/source';
import { indexFrom, inOrder, merged } from '../core/spans';
import type { Splice } from '../core/splice';
import { type Range, separateSiblings } from '../core/tree';
import { languageOf } from '../languages';
import { folds, type Item } from '../languages/item';
import type { Scanned } from '../languages/language';
import { importStatements } from '../sources/imports';
import { landmarks, loneComments } from '../sources/landmarks';
import { Entries, type Material, type Revision } from '../syntax/entries';
import { findGrammar, type GrammarFiles, loadGrammar, type SyntaxOptions } from '../syntax/grammars';
import { Parse } from '../syntax/parse';
import { Pieces } from '../syntax/recovery';
import { rehearseOnce } from '../syntax/rehearsal';
import { fences } from './fences';
import { Inlays } from './inlays';
import { type Finish, type Ranges, rangesOf, revisedRanges } from './ranges';
import { withLeads } from './whole-definitions';

const MAX_LENGTH = 10 * 1024 * 1024;

/** Whether a source would ask if some line is in a string. Markers ask only beside a grammar's folds. */
function asksAboutStrings(input: SourceInput, sources: ReadonlySet<string>): boolean {
  const askers = new Set([...sources].filter((source) => source !== 'marker'));
  return landmarks(input, askers).size > 0 || (sources.has('imports') && importStatements(input).length > 0);
}

/** A test for lines that start inside one of these. */
function insideAny(sorted: readonly Range[]): (line: number) => boolean {
  return (line) => line <= (sorted[indexFrom(sorted, line) - 1]?.end ?? -1);
}

function finisher(scanned: readonly Range[], input: SourceInput, entries: () => readonly Entry[]): Finish {
  const { closing_line: closingLine = true, whole_definitions: isWhole } = optionsOf<SyntaxOptions>(
    input.settings,
    'syntax',
  );
  const cut = (block: Range) => (block.closed ? { ...block, end: block.end - 1, closed: false } : block);
  return (blocks, comments) => {
    const whole = blocks.length > 0 ? merged(scanned, blocks) : scanned;
    const ranges = merged(closingLine ? whole : whole.map(cut), comments);
    return separateSiblings(isWhole ? inOrder(withLeads(ranges, entries(), input.lines)) : ranges);
  };
}

/** The entries of a scanned text, which are read when first asked for. */
function lazyEntries({ comments, members }: Scanned, alone: Material['alone']): () => readonly Entry[] {
  let entries: readonly Entry[] | undefined;
  return () => {
    if (entries) return entries;
    const made = new Entries();
    made.follow({ items: comments.concat(members().items), alone });
    entries = made.all();
    return entries;
  };
}

/** One buffer's parse. The host calls `read` once at a time, and the lines hold still until it settles. */
export class SyntaxReader {
  private parse: Parse | undefined;
  private scanned: Scanned | undefined;
  private readonly pieces = new Pieces();
  private readonly entries = new Entries();
  private ranges: Ranges | undefined;
  /** The settings of the last reading, if a revision can start from its items. */
  private revisable: Settings | undefined;
  /** The settings under which a grammar failed, as it would again after each edit. */
  private givenUp: Settings | undefined;

  follow(splice: Splice): void {
    this.parse?.follow(splice);
  }

  /** What a grammar knows of the text, if one serves. It is asked if a source needs it, or `entries` is named. */
  async read(
    input: SourceInput,
    sources: ReadonlySet<string>,
    notice: (message: string) => void,
  ): Promise<SyntaxFacts | undefined> {
    const { lines, settings } = input;
    const options = optionsOf<SyntaxOptions>(settings, 'syntax');
    if (settings === this.givenUp) return undefined;
    const fenced =
      sources.has('markdown') && optionsOf<{ code_blocks: boolean }>(settings, 'markdown').code_blocks;
    const needed =
      sources.has('entries') ||
      (lines.length > 1 && (sources.has('syntax') || asksAboutStrings(input, sources)));
    let files: GrammarFiles | undefined;
    this.pieces.nextRound();
    const inlays = new Inlays(this.pieces, options);
    try {
      files = needed ? findGrammar(settings.filetype, options) : undefined;
      const byLines = needed && !files?.query ? languageOf(settings.filetype)?.read : undefined;
      const scanned = needed ? languageOf(settings.filetype)?.scan?.(input) : undefined;
      this.scanned = scanned;
      let items: readonly Item[] | undefined;
      let revision: Revision | undefined;
      if ((files || byLines) && input.size > MAX_LENGTH) {
        if (sources.has('syntax')) notice('a buffer over 10 MB is folded by indent, not by syntax');
      } else if (files) {
        const found = await this.readWhole(files, lines);
        items = await inlays.added(found.items, files.rules, input);
        if (items === found.items && !byLines && !scanned) revision = found.revision;
        // A user's grammar adds to what the lines tell.
        const own = byLines?.(lines) ?? (files.query ? undefined : scanned?.comments);
        if (own) items = own.concat(items.filter(({ kind }) => kind !== 'comment'));
      } else if (byLines || scanned) {
        items = byLines?.(lines) ?? scanned?.comments;
      } else if (fenced) {
        // An example is no part of its document's outline.
        items = (await inlays.read(fences(input), lines)).filter(folds);
      }
      if (!files || !items) this.dispose();
      if (!items) return undefined;
      const alone = loneComments(input);
      const since = this.revisable === settings ? revision : undefined;
      this.entries.follow({ items, alone }, since);
      this.revisable = revision && settings;
      const entries = scanned ? lazyEntries(scanned, alone) : () => this.entries.all();
      const blocks = scanned && !files?.query ? scanned.blocks : [];
      const finish = finisher(blocks, input, entries);
      // A whole definition's fold starts at its lead, which only all entries tell.
      const revised =
        since && !options.whole_definitions && revisedRanges(this.ranges!, { items, alone }, since, finish);
      this.ranges = revised || rangesOf({ items, alone }, finish);
      return {
        ranges: this.ranges.folding,
        entries,
        inString: insideAny(this.ranges.strings),
        inComment: sources.has('syntax') ? insideAny(this.ranges.comments) : undefined,
        tryOut: (other) => this.tryOut(other, settings),
      };
    } catch (error) {
      this.givenUp = settings;
      this.dispose();
      notice(
        `the ${files?.name ?? (fenced ? 'fenced' : settings.filetype)} grammar failed (${causeOf(error)}), so indent serves; see :checkhealth unobtrusive_fold`,
      );
      return undefined;
    }
  }

  dispose(): void {
    this.parse?.dispose();
    this.parse = undefined;
    this.revisable = undefined;
  }

  private get errors(): number {
    return this.scanned?.members().errors ?? (this.parse?.errors ?? 0) + this.pieces.errors;
  }

  private async tryOut(lines: string[], settings: Settings): Promise<Trial> {
    const reader = new SyntaxReader();
    reader.parse = this.parse?.fork();
    try {
      const facts = await reader.read(
        sourceInput(new Document(lines), settings),
        new Set(['entries']),
        () => undefined,
      );
      return { entries: facts?.entries() ?? [], hasMoreErrors: !facts || reader.errors > this.errors };
    } finally {
      reader.dispose();
    }
  }

  private async readWhole(files: GrammarFiles, lines: readonly string[]) {
    const grammar = await loadGrammar(files);
    if (this.parse?.grammar !== grammar) this.dispose();
    this.parse ??= new Parse(grammar);
    const found = await this.parse.read(lines, this.pieces);
    rehearseOnce(grammar, lines);
    return found;
  }
}
