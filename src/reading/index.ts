import { setImmediate as breathe } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { Document } from '../core/document';
import { type Folding, readOffers, sectionsOf, sourceInput } from '../core/folding';
import { LiveFolding, type Replacement } from '../core/live-folding';
import { findSections, type Section } from '../core/sections';
import type { Facts, Mark, Overlay, Settings, Source, SourceInput, SyntaxFacts } from '../core/source';
import { type Located, replaceLocated, type Splice, type Stretch } from '../core/splice';
import type { Fold } from '../core/tree';
import { formatOf } from '../formats';
import { sourcesFor } from '../sources';
import { charCandidates } from '../sources/char';
import { chosenNames } from '../sources/chosen';
import { manual } from '../sources/manual';
import { AskedSources, type RangeProbe } from './asked';
import { ByHand } from './by-hand';
import { type MaskProbe, Masks } from './masks';
import { type Outline, outlineOf } from './outline';
import { rowsOf, unmatched } from './overlay';
import { SyntaxReader } from './syntax';

const MANY_RANGES = 10_000;

/** What a reading may ask the editor. */
export interface Probes {
  readonly masks: MaskProbe;
  readonly ranges: RangeProbe;
}

/** By regex name: the lines that match, counted from the start of an edit, each with its first group. */
type Matches = Readonly<Record<string, readonly (readonly [number, string])[]>>;

type Notice = (message: string) => void;
const ignore: Notice = () => undefined;

export interface Revised {
  readonly own: Replacement;
  readonly overlay: Replacement;
  /** Where the sources' own folds and sections changed. */
  readonly stretch: Stretch;
}

/** Moves reported items along with an edit; their source sends better ones when it has them. */
function followReported(items: readonly Located[], { start, removed, added }: Splice): Located[] {
  const move = (line: number) => (line >= start + removed ? line + added - removed : line);
  const deleted = (line: number) => line >= start + added && line < start + removed;
  return items
    .filter((item) => !deleted(item.line))
    .map((item) => {
      if (item.end === undefined) return { ...item, line: move(item.line) };
      return { ...item, line: move(item.line), end: deleted(item.end) ? start + added - 1 : move(item.end) };
    });
}

/** Settings and lines in; facts, folds and entries out. A buffer keeps its reading, and a file on disk gets one for a moment. */
export class Reading {
  wantedOverlay: Overlay | undefined;
  private readonly document: Document;
  private readonly syntax = new SyntaxReader();
  /** For the entries alone, so that what it finds moves no fold. */
  private readonly spareSyntax = new SyntaxReader();
  private covered: Folding | undefined;
  private entries: Outline | undefined;
  private readonly byHand = new ByHand();
  private masks = new Masks();
  private asked = new AskedSources();
  private marks: Record<string, Mark[]> = {};
  private reported: Record<string, Located[]> = {};
  private facts: Facts = {};

  constructor(
    public settings: Settings,
    lines: string[] = [],
    readonly live = new LiveFolding(),
  ) {
    this.document = new Document(lines);
  }

  /** Goes on from another thread's reading. */
  static from({ settings, lines, folding, ...rest }: ReturnType<Reading['snapshot']>): Reading {
    return Object.assign(new Reading(settings, [...lines], new LiveFolding(folding)), rest);
  }

  snapshot() {
    const { settings, lines, folding, wantedOverlay, covered, marks, reported } = this;
    return { settings, lines, folding, wantedOverlay, covered, marks, reported };
  }

  get folding(): Folding {
    return this.live.folding;
  }

  /** The folding with any overlay in place of its folds. */
  get shown(): Folding {
    return this.covered ?? this.folding;
  }

  /** The folds that are shown in place of the sources' own. */
  get overlay(): readonly Fold[] | undefined {
    return this.covered?.folds;
  }

  get lines(): readonly string[] {
    return this.document.lines;
  }

  /** What the sources last read. */
  get input(): SourceInput {
    return sourceInput(this.document, this.settings, this.facts);
  }

  /** An overlay alone changes nothing beneath it, so all that was read stays. */
  configure({ request: { overlay, ...request }, ...rest }: Settings): void {
    const settings = { ...rest, request };
    const keepsAll =
      !isDeepStrictEqual(overlay, this.wantedOverlay) && isDeepStrictEqual(settings, this.settings);
    this.wantedOverlay = overlay;
    if (keepsAll) return;
    this.settings = settings;
    this.document.forgetScans();
    this.masks = new Masks();
    this.asked = new AskedSources();
  }

  /** Returns the part that really changed. */
  edit(start: number, removed: number, lines: readonly string[], marks: Matches = {}): Splice {
    const span = { from: start, to: start + removed, shift: lines.length - removed };
    for (const name of new Set([...Object.keys(this.marks), ...Object.keys(marks)])) {
      const found = (marks[name] ?? []).map(([offset, group]) => ({ line: start + offset, group }));
      this.marks[name] = replaceLocated(this.marks[name] ?? [], span, found);
    }
    const { manual, ...others } = this.reported;
    if (manual) this.reported.manual = this.byHand.follow(manual, this.lines, { start, removed }, lines);
    const splice = this.document.replace(start, removed, lines);
    for (const follower of [this.live, this.syntax, this.spareSyntax]) follower.follow(splice);
    for (const [source, items] of Object.entries(others)) {
      this.reported[source] = followReported(items, splice);
    }
    return splice;
  }

  /** Takes the ranges that the editor sends unasked, by source. */
  report(reported: Readonly<Record<string, Located[]>> = {}): void {
    Object.assign(this.reported, reported);
  }

  /** Brings the facts, the folding and any overlay up to date after these edits, and says what changed. */
  async revise(splices: readonly Splice[], probes: Probes, notice: Notice): Promise<Revised> {
    this.reported.manual?.push(...this.byHand.recover(this.lines, splices));
    await this.readFacts(splices, probes, notice);
    await this.giveWay();
    const draft = this.live.read(this.sources, this.input);
    await this.giveWay();
    const own = this.live.apply(draft);
    const old = this.overlay ?? [];
    const folds = await this.readOverlay();
    this.covered = folds && { folds, sections: this.folding.sections };
    return { own, overlay: { old, fresh: this.overlay ?? [] }, stretch: draft.stretch };
  }

  /** The entries, whichever sources give the folds. They are made when first asked for after an edit. */
  async outline(): Promise<Outline> {
    this.entries ??= await this.outlineWith(this.folding.sections);
    return this.entries;
  }

  /** What the grammar knows, whichever sources give the folds. */
  async parsed(): Promise<SyntaxFacts | undefined> {
    const { input, settings } = this;
    const wasAsked = input.syntax || chosenNames(settings).has('syntax');
    return wasAsked ? input.syntax : this.spareSyntax.read(input, new Set(['entries']), ignore);
  }

  /** Whether the outline says more than the sections do, and is either wanted or cheap. */
  hasOutlineToTell(isWanted = false): boolean {
    if (formatOf(this.settings.filetype)) return isWanted && this.folding.sections.length === 0;
    return isWanted || (this.facts.syntax?.ranges.length ?? Infinity) <= MANY_RANGES;
  }

  /** For a text that is in no buffer: its sections, without the making of folds. */
  async sectionsAlone(): Promise<Section[]> {
    await this.readFacts([], { masks: async () => undefined, ranges: async () => false }, ignore);
    return sectionsOf(readOffers(this.sources, this.input), this.input);
  }

  async outlineAlone(): Promise<Outline> {
    return this.outlineWith(await this.sectionsAlone());
  }

  /** Lets other buffers' work in between the long stages of one with very many folds. */
  async giveWay(): Promise<void> {
    if ((this.facts.syntax?.ranges.length ?? 0) > MANY_RANGES) await breathe();
  }

  dispose(): void {
    this.syntax.dispose();
    this.spareSyntax.dispose();
  }

  private get sources(): ReadonlyMap<string, Source> {
    const chosen = sourcesFor(this.settings);
    return this.reported.manual ? new Map(chosen).set('manual', manual) : chosen;
  }

  private async readOverlay(): Promise<Fold[] | undefined> {
    const overlay = this.wantedOverlay;
    if (overlay?.name === 'overview') return rowsOf(await this.outline(), this.lines, overlay.level);
    return overlay && unmatched(this.input);
  }

  /** What the chosen sources have not read, the format or the grammar reads now. */
  private async outlineWith(sections: readonly Section[]): Promise<Outline> {
    const { input, lines, settings } = this;
    const format = formatOf(settings.filetype);
    if (format) {
      const own = () => findSections('', format.read(input).headings ?? [], lines, settings.tabstop);
      return outlineOf(sections.length > 0 ? sections : own(), [], input);
    }
    return outlineOf(sections, (await this.parsed())?.entries() ?? [], input);
  }

  private async readFacts(splices: readonly Splice[], probes: Probes, notice: Notice): Promise<void> {
    this.entries = undefined;
    const plain = sourceInput(this.document, this.settings);
    const syntax = await this.syntax.read(plain, chosenNames(this.settings), notice);
    const masked = this.sources.has('char')
      ? await this.masks.read(charCandidates(plain), splices, probes.masks)
      : undefined;
    this.facts = { marks: this.marks, reported: this.reported, syntax, masked };
    await this.asked.read(this.input, this.reported, (source) => probes.ranges(source));
  }
}
