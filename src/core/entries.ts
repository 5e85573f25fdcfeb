/**
 * A definition in code, or a key or item of data. A list of them is in line order, parents first.
 *
 *     start    // Adds.          the lead
 *              @cache
 *     head     static int        the head
 *     line     add(int a,
 *                  int b) {
 *     body       one();          the body
 *     bodyEnd    two();
 *     end      }
 */
export interface Entry {
  readonly name: string;
  /** `function` or `class`; in data, the kind of its fold. */
  readonly kind: string;
  readonly start: number;
  readonly head: number;
  /** Of its name. No two entries share it. */
  readonly line: number;
  /** The line below the head. An entry without a body has `body > bodyEnd`. */
  readonly body: number;
  readonly bodyEnd: number;
  /** Rarely, as in `}, {`, the next entry starts on this line. */
  readonly end: number;
  /** Where it stops in its last line, before any separator, if a grammar has told. */
  readonly endColumn?: number;
  /** 1 for an outermost entry. */
  readonly level: number;
  readonly parent: Entry | undefined;
}

/** What a grammar makes of a text that is not the buffer's yet. */
export interface Trial {
  readonly entries: readonly Entry[];
  readonly hasMoreErrors: boolean;
}
