import { setImmediate as breathe } from 'node:timers/promises';
import { Document } from '../core/document';
import { type Folding, sourceInput } from '../core/folding';
import { Identities } from '../core/identity';
import { LiveFolding } from '../core/live-folding';
import { groupBy } from '../core/matching';
import type { Section } from '../core/sections';
import type { Facts, Mark, Settings, SourceInput } from '../core/source';
import { type Located, replaceLocated, type Splice, type Stretch } from '../core/splice';
import { StepFeed } from '../core/steps';
import type { Fold } from '../core/tree';
import { AskedSources, type RangeProbe } from '../reading/asked';
import { type MaskProbe, Masks } from '../reading/masks';
import { SyntaxReader } from '../reading/syntax';
import { sourcesFor } from '../sources';
import { charCandidates } from '../sources/char';
import { chosenNames } from '../sources/chosen';
import { manual } from '../sources/manual';
import {
  type Edit,
  type Presets,
  packed,
  type SyncParams,
  type SyncReply,
  toWire,
  type WirePatch,
} from './protocol';

const TITLE_LENGTH = 200;
const MANY_RANGES = 10_000;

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

/** Gives each fold the id of the one that the editor shows starting on its line. */
function takeIds(folds: readonly Fold[], { lines, tags }: WirePatch<number>): void {
  const starts = groupBy(
    Array.from(tags, (id, index) => ({ id, line: lines[index]! - 1 })).filter(({ id }) => id),
    ({ line }) => line,
  );
  for (const fold of folds) fold.id = starts.get(fold.start)?.shift()?.id || 0;
}

function copiesOf(folds: readonly Fold[], originals: ReadonlyMap<number, number>): Presets['copies'] {
  const starts = new Map(originals.size > 0 ? folds.map(({ id, start }) => [id, start + 1]) : []);
  return [...originals].map(([id, original]) => [id, original, starts.get(original) ?? 1]);
}

export type Snapshot = ReturnType<HostBuffer['snapshot']>;

/** What the host may ask the editor during a sync. */
export interface Probes {
  readonly masks: MaskProbe;
  readonly ranges: RangeProbe;
}

/** The host's copy of one buffer, and all that is derived from it. */
export class HostBuffer {
  /** The 'changedtick' of the text that `folding` describes. */
  tick = -1;
  private readonly document = new Document();
  private readonly identities = new Identities();
  private readonly foldFeed = new StepFeed((fold: Fold) => fold.id);
  private readonly sectionFeed = new StepFeed((section: Section) =>
    section.heading.title.slice(0, TITLE_LENGTH),
  );
  private readonly syntax = new SyntaxReader();
  private masks = new Masks();
  private asked = new AskedSources();
  private marks: Record<string, Mark[]> = {};
  private reported: Record<string, Located[]> = {};
  private facts: Facts = {};
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    public settings: Settings,
    private readonly live = new LiveFolding(),
  ) {}

  /** Goes on from another thread's buffer. */
  static from({ settings, lines, folding, newestId, marks, reported }: Snapshot): HostBuffer {
    const buffer = new HostBuffer(settings, new LiveFolding(folding));
    Object.assign(buffer, { marks, reported });
    buffer.document.replace(0, 0, lines);
    buffer.identities.acknowledge(newestId);
    buffer.identities.assign({ old: [], fresh: folding.folds }, folding.folds, lines, []);
    // The next patches differ from these, which the editor has.
    buffer.patches({ from: 0, to: 0, shift: lines.length });
    return buffer;
  }

  snapshot() {
    const { settings, lines, folding, marks, reported } = this;
    return { settings, lines, folding, newestId: this.identities.newestId, marks, reported };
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

  /** Runs `work` after all that was asked before, so that it never sees a half-made update. */
  inTurn<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }

  /** Takes the editor's changes, with the lines that its edits add, and answers with what changed. */
  async sync(params: SyncParams, added: readonly string[], probes: Probes): Promise<SyncReply> {
    const feeds = [this.foldFeed, this.sectionFeed];
    for (const feed of feeds) {
      if (params.applied) feed.settle();
      if (params.trusted) feed.owe(...params.trusted);
    }
    if (params.settings) this.configure(params.settings);
    let taken = 0;
    const splices = params.edits.map((edit) => {
      taken += edit.added;
      return this.edit(edit, added.slice(taken - edit.added, taken));
    });
    Object.assign(this.reported, params.reported);

    const notices: string[] = [];
    const draft = await this.read(splices, probes, (message) => notices.push(message));
    const replacement = this.live.apply(draft);
    const { identities, folding } = this;
    identities.acknowledge(params.newestId);
    if (params.shown) takeIds(folding.folds, JSON.parse(params.shown));
    identities.assign(replacement, folding.folds, this.lines, splices);
    this.tick = params.tick;
    await this.giveWay();

    return {
      lineCount: this.lines.length,
      newestId: identities.newestId,
      depth: this.live.depth,
      copies: copiesOf(folding.folds, identities.copies),
      closed: [],
      open: [...identities.wrapped],
      ...this.patches(draft.stretch),
      notices,
    };
  }

  dispose(): void {
    this.syntax.dispose();
  }

  private patches(stretch: Stretch): Pick<SyncReply, 'folds' | 'sections'> {
    const { folding, lines } = this;
    return {
      folds: packed(this.foldFeed.patchTo(folding.folds, stretch, lines.length)),
      sections: toWire(this.sectionFeed.patchTo(this.live.nestedSections, stretch, lines.length)),
    };
  }

  private configure(settings: Settings): void {
    this.settings = settings;
    this.document.forgetScans();
    this.masks = new Masks();
    this.asked = new AskedSources();
  }

  private edit({ start, removed: count, marks = {} }: Edit, lines: readonly string[]): Splice {
    const removed = count < 0 ? this.lines.length : count;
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
    // One line more on each side: the editor's guesses after an edit reach that far.
    const tail = this.lines.length - start - lines.length;
    for (const feed of [this.foldFeed, this.sectionFeed]) feed.owe(start - 1, tail - 1);
    return splice;
  }

  private async read(splices: readonly Splice[], probes: Probes, notice: (message: string) => void) {
    const chosen = sourcesFor(this.settings);
    const sources = this.reported.manual ? new Map(chosen).set('manual', manual) : chosen;
    const plain = sourceInput(this.document, this.settings);
    const syntax = await this.syntax.read(plain, chosenNames(this.settings), notice);
    const masked = sources.has('char')
      ? await this.masks.read(charCandidates(plain), splices, probes.masks)
      : undefined;
    this.facts = { marks: this.marks, reported: this.reported, syntax, masked };
    await this.asked.read(this.input, this.reported, (source) => probes.ranges(source));

    await this.giveWay();
    const draft = this.live.read(sources, this.input);
    await this.giveWay();
    return draft;
  }

  /** Lets other buffers' work in between the long stages of one with very many folds. */
  private async giveWay(): Promise<void> {
    if ((this.facts.syntax?.ranges.length ?? 0) > MANY_RANGES) await breathe();
  }
}
