import assert from 'node:assert/strict';
import { test } from 'node:test';
import { filetypeOfCode, languageOf, languageOfFence } from '../../../src/languages';
import { entriesOf, hostedCode } from '../../support/code';
import { show } from '../../support/fold';
import { samples } from '../../support/samples';

for (const { language, lines, folds, declarations, entries, settings } of samples()) {
  test(language.name, async () => {
    const { buffer, notices } = await hostedCode(lines, settings);
    buffer.dispose();
    assert.deepEqual(notices, []);
    assert.equal(show(buffer.folding.folds), folds);
    const declared = buffer.folding.folds
      .filter(({ kind, name }) => name && (kind === 'function' || kind === 'class'))
      .map(({ start, kind, name }) => `${start + 1} ${kind} ${name}`);
    assert.deepEqual(declared, declarations);
    assert.deepEqual(
      entriesOf(buffer).map(({ start, level, line, kind, name, end }) => ({
        start,
        level,
        line,
        what: `${kind} ${name}`,
        end,
      })),
      entries,
    );
  });
}

test('a language is found by its filetype, file and fence', () => {
  assert.equal(languageOf('yaml.ansible').name, 'yaml');
  assert.equal(languageOf('constructor'), undefined);
  assert.deepEqual(filetypeOfCode('/a/b.TSX'), { filetype: 'typescriptreact', commentstring: '// %s' });
  assert.equal(filetypeOfCode('/a/Rakefile').filetype, 'ruby');
  assert.deepEqual(
    ['py', 'c++', 'cs'].map((name) => languageOfFence(name).name),
    ['python', 'cpp', 'c_sharp'],
  );
});
