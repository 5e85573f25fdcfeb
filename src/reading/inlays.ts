// Code in one language inside a text in another.
import { Document } from '../core/document';
import { byLine } from '../core/scan';
import type { SourceInput } from '../core/source';
import { languageOfFence } from '../languages';
import { type Item, item, moved } from '../languages/item';
import type { Inlay, Language, Template } from '../languages/language';
import { byIndent } from '../languages/readers/indent';
import { findGrammar, loadGrammar, type SyntaxOptions } from '../syntax/grammars';
import { ParserInputs, withHiddenFolds } from '../syntax/parser-input';
import type { Pieces } from '../syntax/recovery';
import { MAX_REPAIRS } from '../syntax/repair';

function isTemplate({ hint }: Template, { scan }: SourceInput): boolean {
  return (
    !hint ||
    scan(
      'template',
      byLine((text, line) => (hint.test(text) ? { line } : undefined)),
    ).length > 0
  );
}

function scannedItems(read: NonNullable<Language['scan']>, lines: readonly string[]): Item[] {
  const document = new Document([...lines]);
  const { blocks, comments, members } = read({ lines, scan: document.scan.bind(document) });
  return blocks
    .map(({ start, end, kind, closed }) => item(start, end, kind, undefined, closed))
    .concat(comments, members().items);
}

export class Inlays {
  constructor(
    private readonly pieces: Pieces,
    private readonly options: Partial<SyntaxOptions>,
  ) {}

  /** A text's items with those of all that is set into it: the same list if there is nothing. */
  async added(items: readonly Item[], language: Language | undefined, input: SourceInput) {
    const { lines } = input;
    const all = await this.withCode(items, language, lines);
    const template = language?.template;
    if (!template || !isTemplate(template, input)) return all;
    const { blocks = [], markup, text = [] } = template.read(lines);
    const elements = markup ? await this.readMarkup(markup) : text;
    return withHiddenFolds(withHiddenFolds(all, { code: lines, items: blocks }), {
      code: lines,
      items: elements,
    });
  }

  /** `otherwise` reads a language that is not known. */
  async read(inlays: readonly Inlay[], lines: readonly string[], otherwise?: typeof byIndent) {
    const items: Item[] = [];
    for (const { language, start, end } of inlays) {
      if (end - start <= 2) continue;
      const code = lines.slice(start + 1, end);
      const found = (await this.readCode(language, code)) ?? otherwise?.(code) ?? [];
      for (const item of found) items.push(moved(item, start + 1));
    }
    return items;
  }

  private async withCode(items: readonly Item[], language: Language | undefined, lines: readonly string[]) {
    const inlays = language?.inlays?.(items, lines) ?? [];
    return inlays.length > 0 ? items.concat(await this.read(inlays, lines, byIndent)) : items;
  }

  private async readMarkup(lines: readonly string[]) {
    return this.withCode((await this.readCode('html', lines)) ?? [], languageOfFence('html'), lines);
  }

  private async readCode(name: string, lines: readonly string[]) {
    const language = languageOfFence(name);
    const files = findGrammar(name, this.options) ?? (language && findGrammar(language.name, this.options));
    if (!files) return language?.scan ? scannedItems(language.scan, lines) : language?.read?.(lines);
    const grammar = await loadGrammar(files);
    const input = new ParserInputs(grammar).of(lines);
    const { items } = await this.pieces.read(grammar, input.code, MAX_REPAIRS);
    return withHiddenFolds(items, input);
  }
}
