import type { Piece, TextOptions } from './facts';

/** The groups for what the fold text adds to the buffer's own words. */
export function dimmed({ preset }: TextOptions): string[] | undefined {
  return preset === 'quiet' ? ['UnobtrusiveFoldDim'] : undefined;
}

export const DOTS = ' ...';

export const ellipsis = (options: TextOptions): Piece => ({ text: DOTS, groups: dimmed(options) });
