import { skipBlanks } from '../core/lines';
import { byLine } from '../core/scan';
import type { Source, SourceInput } from '../core/source';
import { type Boundary, pairedRanges } from './pairing';

const LEADER = String.raw`(?:\{?\/\*+|\/\/+|<!--|--+|\(\*|\{-|;+|%+|::|@?rem\b|["'#])`;
const REGION = new RegExp(
  String.raw`^(?:${LEADER}\s?#?|#\s*pragma\s+|\{\$)(end[ _-]?)?region(?=$|[\s:*}>-])`,
  'i',
);
const EDITOR_FOLD = new RegExp(String.raw`^${LEADER}\s*<(\/)?editor-fold\b`);
const HINT = /region|editor-fold/i;

/** The word after a leader and a space, which is also how a sentence starts. */
const BARE = new RegExp(String.raw`^${LEADER}\sregion\b`, 'i');
const SIGNS_OF_PROSE = [
  /\sRegion/,
  /region\s+(?:of|is|are|was|has|must|can|to|in|for|and|that|the)\b/i,
  /[.,]\s*$/,
];

interface RegionLine extends Boundary {
  /** How much it looks like an ordinary comment. */
  readonly doubt: number;
}

/** The lines that open or close a region, in strings too. */
export function regionCandidates({ scan }: SourceInput): readonly RegionLine[] {
  return scan(
    'region',
    byLine((text, line) => {
      if (!HINT.test(text)) return undefined;
      const column = skipBlanks(text);
      const start = text.slice(column, column + 120);
      const region = REGION.exec(start);
      const match = region ?? EDITOR_FOLD.exec(start);
      if (!match) return undefined;
      const doubt = BARE.test(start) ? 1 + SIGNS_OF_PROSE.filter((sign) => sign.test(start)).length : 0;
      return { line, opens: match[1] === undefined, name: region ? 'region' : 'editor-fold', doubt };
    }),
  );
}

/** Where more regions open than close, the openers that look most like prose are ordinary comments. */
function withoutProse(boundaries: readonly RegionLine[]): RegionLine[] {
  const openers = boundaries.filter(({ opens }) => opens).sort((a, b) => b.doubt - a.doubt);
  const surplus = Math.max(2 * openers.length - boundaries.length, 0);
  const prose = new Set(openers.slice(0, surplus).filter(({ doubt }) => doubt > openers.at(-1)!.doubt));
  return boundaries.filter((boundary) => !prose.has(boundary));
}

/** `#region` … `#endregion` in its usual spellings, and `<editor-fold>`. */
export const region: Source = (input) => {
  const boundaries = regionCandidates(input).filter(({ line }) => !input.syntax?.inString(line));
  return { ranges: pairedRanges(withoutProse(boundaries), 'region') };
};
