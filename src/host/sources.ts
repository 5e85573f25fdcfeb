import { entriesOf, severityOf } from '../sources/quickfix';
import { type Handlers, withBuffer } from './context';

/** What the editor sides of sources ask. Lines count from 0. */
export const sourcesHandlers: Handlers = {
  /** Each comment heading's line, and the bytes at which its title starts and ends. */
  outlineTitles: withBuffer(({ folding, lines }) =>
    folding.sections
      .filter((section) => section.source === 'outline')
      .map(({ heading: { line, column = 0, rank, symbol = '', title } }) => {
        const text = lines[line]!;
        const from = Buffer.byteLength(text.slice(0, text.indexOf(title, column + rank * symbol.length)));
        return [line, from, from + Buffer.byteLength(title)];
      }),
  ),
  seriousEntries: withBuffer(({ input }, { severities }: { severities: string[] }) =>
    entriesOf(input)
      .filter((entry) => severities.includes(severityOf(entry) ?? ''))
      .map((entry) => entry.line),
  ),
};
