import type { Source } from '../core/source';
import { pairedRanges } from './pairing';

/** Folds `==>name` … `<==name`, or the user's own pairs. */
export const pair: Source = ({ marks }) => {
  const boundaries = (name: string, opens: boolean) =>
    (marks?.[name] ?? []).map(({ line, group }) => ({ line, opens, name: group }));
  return {
    ranges: pairedRanges([...boundaries('pair.start', true), ...boundaries('pair.stop', false)], 'pair'),
  };
};
