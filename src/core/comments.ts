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
