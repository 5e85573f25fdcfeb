export interface CommentStyle {
  readonly leader: string;
  /** '' for a comment that runs to the line's end. */
  readonly trailer: string;
}

/** What stands before and after `%s` in a 'commentstring', without the padding. */
export function commentDelimiters(commentstring: string): CommentStyle {
  const [leader = '', trailer = ''] = commentstring.split('%s');
  return { leader: leader.trim(), trailer: trailer.trim() };
}

const C_STYLES: readonly CommentStyle[] = [
  { leader: '//', trailer: '' },
  { leader: '/*', trailer: '*/' },
];

/** The ways to write a comment. 'commentstring' names only one of C's two, and which depends on the editor. */
export function commentStyles(commentstring: string): readonly CommentStyle[] {
  const style = commentDelimiters(commentstring);
  if (C_STYLES.some(({ leader }) => leader === style.leader)) return C_STYLES;
  return style.leader ? [style] : [];
}

/** The index of the quote that ends a string opened at `from`, else -1. That of `it's` ends none. */
function closingQuote(text: string, from: number): number {
  for (let index = from + 1; index < text.length; index++) {
    if (text[index] === '\\') index++;
    else if (text[index] === text[from])
      return text[from] === "'" && /\w/.test(text[index + 1] ?? '') ? -1 : index;
  }
  return -1;
}

/** Whether a comment has begun by `column`, outside the line's strings. Without leaders: whether it is in no string. */
export function isCommentedAt(text: string, column: number, leaders: readonly string[]): boolean {
  for (let index = 0; index <= column; index++) {
    if (leaders.some((leader) => text.startsWith(leader, index))) return true;
    const end = '"\'`'.includes(text[index]!) ? closingQuote(text, index) : -1;
    if (end > column) return false;
    index = text[index] === '\\' ? index + 1 : Math.max(index, end);
  }
  return leaders.length === 0;
}
