import { isBlank } from '../../core/lines';
import { bySymbols, isUnderlined, type Sectioned, type Spellers, type Spelling, upToSix } from '../spelling';

export function markdownSpellers({ lines, sections }: Sectioned): Spellers {
  const high = sections.filter(({ heading }) => heading.rank <= 2);
  const prefersSetext = high.length > 0 && high.every(({ heading }) => isUnderlined(heading));
  const underline = (rank: number, length: number) => ({
    prefix: '',
    suffix: '',
    below: '=-'[rank - 1]!.repeat(length),
  });
  return ({ heading }) => {
    const { line, end = line, title } = heading;
    if (isUnderlined(heading)) {
      const below = lines[end]!;
      const atx = (rank: number) =>
        rank <= 6 && end === line + 1 ? { prefix: `${'#'.repeat(rank)} `, suffix: '' } : undefined;
      const at = (rank: number) =>
        rank < 1 ? undefined : rank <= 2 ? underline(rank, below.trim().length) : atx(rank);
      return { now: { prefix: '', suffix: '', below }, at };
    }
    const column = lines[line]!.search(/\S/);
    if (lines[line]![column] !== '#') return undefined;
    const atx = bySymbols(lines[line]!, column, '#', upToSix, true);
    if (!prefersSetext || !isBlank(lines[line - 1] ?? '') || !/^\p{L}/u.test(title)) return atx;
    const spaced = (spelling?: Spelling) => spelling && { ...spelling, prefix: `${spelling.prefix} ` };
    return {
      now: spaced(atx.now)!,
      at: (rank) => (rank === 1 || rank === 2 ? underline(rank, title.length) : spaced(atx.at(rank))),
    };
  };
}
