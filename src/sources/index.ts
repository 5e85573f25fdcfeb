import { perSettings, type Source, type SourceInput } from '../core/source';
import { cells } from './cells';
import { char } from './char';
import { chosenNames, chosenSources } from './chosen';
import { comment } from './comment';
import { imports } from './imports';
import { indent } from './indent';
import { marker } from './marker';
import { formatted } from './markup';
import { outline } from './outline';
import { pair } from './pair';
import { pattern } from './pattern';
import { quickfix } from './quickfix';
import { region } from './region';
import { reported } from './reported';
import { search } from './search';
import { syntax } from './syntax';
import { treesitter } from './treesitter';

/** Every source. Of two equal ranges, the one from the source listed first stays. */
const SOURCES: Readonly<Record<string, Source>> = {
  markdown: formatted('markdown'),
  markup: formatted('markup'),
  char,
  comment,
  outline,
  cells,
  marker,
  pair,
  region,
  pattern,
  search,
  quickfix,
  imports,
  syntax,
  treesitter,
  lsp: reported('lsp'),
  indent,
};

export const SOURCE_NAMES = Object.keys(SOURCES);

const isBuiltIn = (name: string) => Object.hasOwn(SOURCES, name);
const sourceOf = (name: string) => (isBuiltIn(name) ? SOURCES[name]! : reported(name));

function givesFolds(name: string, input: SourceInput): boolean {
  const { ranges = [], headings = [] } = sourceOf(name)(input);
  return ranges.length + headings.length > 0;
}

/** Whether a source's turn has come: in one of its lists, none before it serves. */
export function hasTurn(name: string, input: SourceInput): boolean {
  return chosenSources(input.settings).some(
    ({ names, forGrammar }) =>
      names.includes(name) &&
      !names
        .slice(0, names.indexOf(name))
        .some((other) => (forGrammar && input.syntax) || givesFolds(other, input)),
  );
}

/** The chosen sources that run in the editor, when the host asks for their ranges. */
export const editorSources = perSettings((settings): readonly string[] =>
  [...chosenNames(settings)].filter((name) => name === 'treesitter' || !isBuiltIn(name)),
);

/** The chosen sources, the user's own first. One whose turn has not come gives nothing. */
export const sourcesFor = perSettings((settings): ReadonlyMap<string, Source> => {
  const chosen = chosenNames(settings);
  const names = [
    ...[...chosen].filter((name) => !isBuiltIn(name)),
    ...SOURCE_NAMES.filter((name) => chosen.has(name)),
  ];
  return new Map(names.map((name) => [name, (input) => (hasTurn(name, input) ? sourceOf(name)(input) : {})]));
});
