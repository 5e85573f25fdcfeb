import type { Folding } from '../core/folding';
import { Identities } from '../core/identity';
import { groupBy } from '../core/matching';
import type { Section } from '../core/sections';
import type { Settings, SourceInput } from '../core/source';
import type { Splice, Stretch } from '../core/splice';
import { StepFeed } from '../core/steps';
import type { Fold } from '../core/tree';
import { packed, toWire, unpackSteps } from '../protocol/patches';
import type { Hunk, Presets, SyncParams, SyncReply } from '../protocol/sync';
import { type Probes, Reading } from '../reading';

const TITLE_LENGTH = 200;

/** Gives each fold the id of the one that the editor shows starting on its line. */
function takeIds(folds: readonly Fold[], shown: string): void {
  const starts = groupBy(
    unpackSteps(shown, 0).filter(({ tag }) => tag),
    ({ line }) => line,
  );
  for (const fold of folds) fold.id = starts.get(fold.start)?.shift()?.tag || 0;
}

function copiesOf(folds: readonly Fold[], originals: ReadonlyMap<number, number>): Presets['copies'] {
  const starts = new Map(originals.size > 0 ? folds.map(({ id, start }) => [id, start + 1]) : []);
  return [...originals].map(([id, original]) => [id, original, starts.get(original) ?? 1]);
}

export type Snapshot = ReturnType<HostBuffer['snapshot']>;

/** One buffer in the host: its reading, its folds' ids, and what the editor has been told. */
export class HostBuffer {
  /** The 'changedtick' of the text that `folding` describes. */
  tick = -1;
  private readonly identities = new Identities();
  private readonly foldFeed = new StepFeed((fold: Fold) => fold.id);
  private readonly sectionFeed = new StepFeed((section: Section) =>
    section.heading.title.slice(0, TITLE_LENGTH),
  );
  private queue: Promise<unknown> = Promise.resolve();

  private readonly reading: Reading;

  constructor(start: Settings | Reading) {
    this.reading = start instanceof Reading ? start : new Reading(start);
  }

  /** Goes on from another thread's buffer. */
  static from({ newestId, ...reading }: Snapshot): HostBuffer {
    const buffer = new HostBuffer(Reading.from(reading));
    const { folding, lines } = reading;
    buffer.identities.acknowledge(newestId);
    buffer.identities.assign({ old: [], fresh: folding.folds }, folding.folds, lines, []);
    // The next patches differ from these, which the editor has.
    buffer.patches({ from: 0, to: 0, shift: lines.length });
    return buffer;
  }

  snapshot() {
    return { ...this.reading.snapshot(), newestId: this.identities.newestId };
  }

  get settings(): Settings {
    return this.reading.settings;
  }

  get folding(): Folding {
    return this.reading.folding;
  }

  get lines(): readonly string[] {
    return this.reading.lines;
  }

  get input(): SourceInput {
    return this.reading.input;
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
    if (params.settings) this.reading.configure(params.settings);
    let taken = 0;
    const splices = params.edits.map((edit) => {
      taken += edit.added;
      return this.edit(edit, added.slice(taken - edit.added, taken));
    });
    this.reading.report(params.reported);

    const notices: string[] = [];
    const revision = await this.reading.revise(splices, probes, (message) => notices.push(message));
    const { identities, folding } = this;
    identities.acknowledge(params.newestId);
    if (params.shown) takeIds(folding.folds, params.shown);
    identities.assign(revision, folding.folds, this.lines, splices);
    this.tick = params.tick;
    await this.reading.giveWay();

    return {
      lineCount: this.lines.length,
      newestId: identities.newestId,
      depth: this.reading.live.depth,
      copies: copiesOf(folding.folds, identities.copies),
      closed: [],
      open: [...identities.wrapped],
      ...this.patches(revision.stretch),
      notices,
    };
  }

  dispose(): void {
    this.reading.dispose();
  }

  private patches(stretch: Stretch): Pick<SyncReply, 'folds' | 'sections'> {
    const { folding, lines } = this;
    return {
      folds: packed(this.foldFeed.patchTo(folding.folds, stretch, lines.length)),
      sections: toWire(this.sectionFeed.patchTo(this.reading.live.nestedSections, stretch, lines.length)),
    };
  }

  private edit({ start, removed, marks }: Hunk, lines: readonly string[]): Splice {
    const splice = this.reading.edit(start, removed < 0 ? this.lines.length : removed, lines, marks);
    // One line more on each side: the editor's guesses after an edit reach that far.
    const tail = this.lines.length - start - lines.length;
    for (const feed of [this.foldFeed, this.sectionFeed]) feed.owe(start - 1, tail - 1);
    return splice;
  }
}
