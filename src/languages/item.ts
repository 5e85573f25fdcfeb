/** Something that folds, or may as part of a run. It must be found again if lines `from` to `reach` change. */
export interface Item {
  readonly from: number;
  readonly reach: number;
  readonly start: number;
  readonly end: number;
  readonly kind: string;
  /** What a declaration declares. */
  readonly name?: string;
  /** Its last line holds the closer first. */
  readonly closed?: boolean;
  readonly isString?: boolean;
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
  return { from: start, reach: end, start, end, kind, name, closed, isString: kind === 'string' };
}

export function moved({ from, reach, start, end, kind, name, closed, isString }: Item, by: number): Item {
  return {
    from: from + by,
    reach: reach + by,
    start: start + by,
    end: end + by,
    kind,
    name,
    closed,
    isString,
  };
}
