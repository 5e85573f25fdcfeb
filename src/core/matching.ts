import type { Contents } from './contents';
import type { Fold } from './tree';

const NAME_LENGTH = 200;

/** A fold's title, less what formatters change: spacing, quotes and case. Saved state holds these. */
export function plainTitle({ title }: Fold): string {
  return title
    .trimStart()
    .slice(0, NAME_LENGTH)
    .replace(/[\s'"`]+/g, '')
    .toLowerCase();
}

/** What a fold is known by when two versions of a text are compared. */
export interface Trace {
  /** In the new version, 0 until the fold is matched. */
  id: number;
  readonly name: string;
  readonly parent: Trace | undefined;
  /** Its first line in the new version, if that line is still there. */
  readonly line?: number;
  /** See `Contents`; asked only where names do not tell. */
  content(): number | undefined;
  words(): readonly number[];
}

/** Returns a function that gives each fold one trace. */
export function tracer(
  contents: Contents,
  nameOf: (fold: Fold) => string,
  lineOf: (fold: Fold) => number | undefined = (fold) => fold.start,
): (fold: Fold) => Trace {
  const traces = new Map<Fold, Trace>();
  return function traceOf(fold): Trace {
    let trace = traces.get(fold);
    let hash: number | undefined;
    trace ??= {
      id: fold.id,
      name: nameOf(fold),
      parent: fold.parent && traceOf(fold.parent),
      line: lineOf(fold),
      content: () => (hash ??= contents.hash(fold)),
      words: () => contents.words(fold),
    };
    traces.set(fold, trace);
    return trace;
  };
}

type Key = (trace: Trace) => unknown;
type Traces = readonly Trace[];

export function groupBy<T, K>(items: readonly T[], key: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const name = key(item);
    if (!groups.get(name)?.push(item)) groups.set(name, [item]);
  }
  return groups;
}

/** For each word, the only trace that has it, else nothing. */
export function soleOwners(traces: Traces): Map<number, Trace | undefined> {
  const owners = new Map<number, Trace | undefined>();
  for (const trace of traces) {
    for (const word of trace.words()) {
      owners.set(word, !owners.has(word) || owners.get(word) === trace ? trace : undefined);
    }
  }
  return owners;
}

const name: Key = (trace) => trace.name;
const content: Key = (trace) => trace.content();
const line: Key = (trace) => trace.line;

/**
 * Gives new traces the ids of the old ones that they are, by the surest evidence first. Each way is linear in
 * the folds, or in their text. Traces come in tree order.
 */
export class Matching {
  private readonly claimed = new Set<Trace>();

  isClaimed(old: Trace): boolean {
    return this.claimed.has(old);
  }

  /** Pairs those that need no doubt: the only ones of their name that stayed put, or with their text. */
  sure(old: Traces, now: Traces): void {
    this.groups(old, now, name, (olds, news) => {
      if (olds.length + news.length === 2 && olds[0]!.line === news[0]!.line) this.inOrder(olds, news);
    });
    const [olds, news] = this.left(old, now);
    if (olds.length + news.length <= 2) return;
    this.groups(olds, news, content, (equalOlds, equalNews) => {
      if (equalOlds.length + equalNews.length === 2) this.inOrder(equalOlds, equalNews);
    });
  }

  /** Pairs those with the same name and text. */
  equal(old: Traces, now: Traces): void {
    this.groups(old, now, name, (olds, news) => this.byKey(olds, news, content));
  }

  /** Pairs the rest by name: under the same parent, under a parent of the same name, then anywhere. */
  likely(old: Traces, now: Traces): void {
    const children = groupBy(old, (trace) => trace.parent?.id);
    for (const [parent, news] of groupBy(now, (trace) => trace.parent)) {
      const olds = children.get(parent?.id) ?? [];
      if (olds.length + news.length > 2) {
        this.equal(olds, news);
        this.byKey(olds, news, content);
      }
      this.namesakes(olds, news, name);
    }
    this.namesakes(old, now, (trace) => `${trace.parent?.name}\n${trace.name}`);
    this.namesakes(old, now, name);
  }

  pair(old: Trace, now: Trace): void {
    if (now.id !== 0 || this.claimed.has(old)) return;
    now.id = old.id;
    this.claimed.add(old);
  }

  private namesakes(old: Traces, now: Traces, key: Key): void {
    this.groups(old, now, key, (olds, news) => {
      if (olds.length + news.length > 2) {
        this.byKey(olds, news, content);
        this.bySharedWords(...this.left(olds, news));
        this.byKey(olds, news, line);
      }
      this.inOrder(...this.left(olds, news));
    });
  }

  /** Pairs those that share the most words which no other has. */
  private bySharedWords(olds: Traces, news: Traces): void {
    if (olds.length === 0 || news.length === 0) return;
    const oldOwners = soleOwners(olds);
    const shared = [...soleOwners(news)].filter(([word, now]) => now && oldOwners.get(word));
    const votes = [...groupBy(shared, ([, now]) => now!)].flatMap(([now, words]) =>
      [...groupBy(words, ([word]) => oldOwners.get(word)!)].map(([old, { length }]) => ({
        old,
        now,
        length,
      })),
    );
    for (const { old, now } of votes.sort((a, b) => b.length - a.length)) this.pair(old, now);
  }

  private byKey(old: Traces, now: Traces, key: Key): void {
    this.groups(old, now, key, (olds, news) => this.inOrder(olds, news));
  }

  private inOrder(olds: Traces, news: Traces): void {
    for (let at = 0; at < Math.min(olds.length, news.length); at++) this.pair(olds[at]!, news[at]!);
  }

  /** Visits the unpaired traces of each key that both sides have. */
  private groups(old: Traces, now: Traces, key: Key, visit: (olds: Traces, news: Traces) => void): void {
    const [olds, news] = this.left(old, now);
    if (olds.length === 0 || news.length === 0) return;
    const oldGroups = groupBy(olds, key);
    for (const [value, group] of groupBy(news, key)) {
      if (value !== undefined && oldGroups.has(value)) visit(oldGroups.get(value)!, group);
    }
  }

  private left(old: Traces, now: Traces): [Traces, Traces] {
    return [old.filter((trace) => !this.claimed.has(trace)), now.filter((trace) => trace.id === 0)];
  }
}
