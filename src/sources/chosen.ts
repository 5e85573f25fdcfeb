// Which sources a buffer uses.
import { perSettings } from '../core/source';
import { formatOf } from '../formats';
import { isMarkdown } from '../formats/markdown';
import { languageOf } from '../languages';

/** Of these the first that gives any fold serves. A lone source is a list of one. */
export interface Fallbacks {
  readonly names: readonly string[];
  /** The rest stand in for a missing grammar, not for one that found nothing to fold. */
  readonly forGrammar?: boolean;
}

/** What a lone `syntax` stands for. */
function syntaxOrElse(filetype: string): Fallbacks {
  const { grammar, read } = languageOf(filetype) ?? {};
  return {
    names: grammar || read ? ['syntax', 'indent'] : ['syntax', 'treesitter', 'indent'],
    forGrammar: true,
  };
}

export function defaultSources(filetype: string): readonly string[] {
  if (filetype === 'qf') return ['quickfix'];
  const format = formatOf(filetype);
  if (format) return format.sources ?? ['markup', 'marker'];
  return ['outline', 'cells', 'marker', 'region', 'imports', 'syntax'];
}

/** The sources that the command named, else those of the options, else the filetype's. */
export const chosenSources = perSettings(({ request, options, filetype }): readonly Fallbacks[] => {
  const meant = (name: string) =>
    name === 'char' && request.char === '#' && isMarkdown(filetype) ? 'markdown' : name;
  return (request.sources ?? options.sources ?? defaultSources(filetype)).map((choice) =>
    choice === 'syntax' ? syntaxOrElse(filetype) : { names: [choice].flat().map(meant) },
  );
});

export const chosenNames = perSettings(
  (settings): ReadonlySet<string> => new Set(chosenSources(settings).flatMap(({ names }) => names)),
);
