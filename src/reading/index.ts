import { setImmediate as breathe } from 'node:timers/promises';
import { Document } from '../core/document';
import { type Folding, readOffers, sectionsOf, sourceInput } from '../core/folding';
import { LiveFolding, type Replacement } from '../core/live-folding';
import type { Section } from '../core/sections';
import type { Facts, Mark, Settings, Source, SourceInput } from '../core/source';
import { type Located, replaceLocated, type Splice, type Stretch } from '../core/splice';
import { sourcesFor } from '../sources';
import { charCandidates } from '../sources/char';
import { chosenNames } from '../sources/chosen';
import { manual } from '../sources/manual';
import { AskedSources, type RangeProbe } from './asked';
import { type MaskProbe, Masks } from './masks';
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

/** Settings and lines in; facts and folds out. A buffer keeps its reading, and a file on disk gets one for a moment. */
export class Reading {
  private readonly document: Document;
  private readonly syntax = new SyntaxReader();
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
  static from({ settings, lines, folding, marks, reported }: ReturnType<Reading['snapshot']>): Reading {
    return Object.assign(new Reading(settings, [...lines], new LiveFolding(folding)), { marks, reported });
  }

  snapshot() {
    const { settings, lines, folding, marks, reported } = this;
    return { settings, lines, folding, marks, reported };
  }

  get folding(): Folding {
    return this.live.folding;
  }

  get lines(): readonly string[] {
    return this.document.lines;
  }

  /** What the sources last read. */
  get input(): SourceInput {
    return sourceInput(this.document, this.settings, this.facts);
  }

  configure(settings: Settings): void {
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
    const splice = this.document.replace(start, removed, lines);
    this.live.follow(splice);
    for (const [source, items] of Object.entries(this.reported)) {
      this.reported[source] = followReported(items, splice);
    }
    return splice;
  }

  /** Takes the ranges that the editor sends unasked, by source. */
  report(reported: Readonly<Record<string, Located[]>> = {}): void {
    Object.assign(this.reported, reported);
  }

  /** Brings the facts and the folding up to date after these edits, and says what changed. */
  async revise(
    splices: readonly Splice[],
    probes: Probes,
    notice: Notice,
  ): Promise<Replacement & { stretch: Stretch }> {
    await this.readFacts(splices, probes, notice);
    await this.giveWay();
    const draft = this.live.read(this.sources, this.input);
    await this.giveWay();
    return { ...this.live.apply(draft), stretch: draft.stretch };
  }

  /** For a text that is in no buffer: the sections, without the making of folds. */
  async readSections(): Promise<Section[]> {
    await this.readFacts([], { masks: async () => undefined, ranges: async () => false }, () => undefined);
    return sectionsOf(readOffers(this.sources, this.input), this.input);
  }

  /** Lets other buffers' work in between the long stages of one with very many folds. */
  async giveWay(): Promise<void> {
    if ((this.facts.syntax?.ranges.length ?? 0) > MANY_RANGES) await breathe();
  }

  dispose(): void {
    this.syntax.dispose();
  }

  private get sources(): ReadonlyMap<string, Source> {
    const chosen = sourcesFor(this.settings);
    return this.reported.manual ? new Map(chosen).set('manual', manual) : chosen;
  }

  private async readFacts(splices: readonly Splice[], probes: Probes, notice: Notice): Promise<void> {
    const plain = sourceInput(this.document, this.settings);
    const syntax = await this.syntax.read(plain, chosenNames(this.settings), notice);
    const masked = this.sources.has('char')
      ? await this.masks.read(charCandidates(plain), splices, probes.masks)
      : undefined;
    this.facts = { marks: this.marks, reported: this.reported, syntax, masked };
    await this.asked.read(this.input, this.reported, (source) => probes.ranges(source));
  }
}
