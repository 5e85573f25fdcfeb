/** What an item defines. Lines count from the item's start, which is the line of the name. */
export interface Definition {
  readonly kind: string;
  /** An item of a list that has none is named by its index. */
  readonly name: string | undefined;
  /** Its first line, with the decorators that its node holds. */
  readonly top: number;
  readonly head: number;
  readonly body: number;
  /** Its last line is no part of its body. */
  readonly closed: boolean;
  readonly endColumn?: number;
  /** Of an item of a list: whether an earlier one is an entry, and how many others stand since. */
  readonly place?: { readonly follows: boolean; readonly skipped: number };
}

/** Something that folds, or may as part of a run. It must be found again if lines `from` to `reach` change. */
export interface Item {
  readonly from: number;
  readonly reach: number;
  readonly start: number;
  readonly end: number;
  /** Empty if it does not fold. */
  readonly kind: string;
  /** What a declaration declares. */
  readonly name?: string;
  /** Its last line holds the closer first. */
  readonly closed?: boolean;
  readonly isString?: boolean;
  /** A comment or attribute on lines of its own, which belongs to a definition straight below it. */
  readonly isLead?: boolean;
  /** Such an item never folds, so that entries and folds may differ. */
  readonly defines?: Definition;
}

export interface Rows {
  readonly first: number;
  readonly last: number;
}

/** A text with what its grammar would stumble on taken out. */
export interface ParserInput {
  /** The text for the parser, line for line. */
  readonly code: readonly string[];
  /** What folds among the things taken out. */
  readonly items: readonly Item[];
}

/** An item that depends on no lines but its own. */
export function item(start: number, end: number, kind: string, name?: string, closed = false): Item {
  const [isString, isLead] = [kind === 'string', kind === 'comment'];
  return { from: start, reach: end, start, end, kind, name, closed, isString, isLead, defines: undefined };
}

/** Changes a new item in place. A spread would give it another shape, which slows every pass over items. */
export const amended = (item: Item, facts: Partial<Item>): Item => Object.assign(item, facts);

/** A definition whose head is its first line. */
export function definition(start: number, end: number, kind: string, name: string, closed = false): Item {
  return amended(item(start, end, ''), { defines: { kind, name, top: 0, head: 0, body: 1, closed } });
}

export const folds = ({ kind }: Item) => kind !== '';

export function moved(item: Item, by: number): Item {
  const { from, reach, start, end, kind, name, closed, isString, isLead, defines } = item;
  return {
    from: from + by,
    reach: reach + by,
    start: start + by,
    end: end + by,
    kind,
    name,
    closed,
    isString,
    isLead,
    defines,
  };
}
