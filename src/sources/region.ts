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

/** The lines that open or close a region, in strings too. */
export function regionCandidates({ scan }: SourceInput): readonly Boundary[] {
  return scan(
    'region',
    byLine((text, line) => {
      const column = skipBlanks(text);
      const start = text.slice(column, column + 60);
      const region = REGION.exec(start);
      const match = region ?? EDITOR_FOLD.exec(start);
      return match
        ? { line, opens: match[1] === undefined, name: region ? 'region' : 'editor-fold' }
        : undefined;
    }),
  );
}

/** `#region` … `#endregion` in its usual spellings, and `<editor-fold>`. */
export const region: Source = (input) => {
  return {
    ranges: pairedRanges(
      regionCandidates(input).filter(({ line }) => !input.syntax?.inString(line)),
      'region',
    ),
  };
};
