import assert from 'node:assert/strict';
import { test } from 'node:test';
import { decode } from '../../../src/files/decode';

const DEFAULT = 'ucs-bom,utf-8,default,latin1';
const read = (hex, encodings = DEFAULT) => decode(Buffer.from(hex, 'hex'), encodings);

for (const [name, hex, text] of [
  ['cp932', '93fa967b8cea', '日本語'],
  ['sjis', '836583588367', 'テスト'],
  ['euc-jp', 'c6fccbdcb8ec', '日本語'],
  ['gbk', 'd6d0cec4', '中文'],
  ['cp949', 'c7d1b1db', '한글'],
  ['cp1251', 'cfe5f0e2fbe9', 'Первый'],
  ['cp1250', '4d61b379', 'Mały'],
]) {
  test(`${name} is read where 'fileencodings' names it, and doubted where not`, () => {
    assert.deepEqual(read(hex, `ucs-bom,utf-8,${name},latin1`), { text });
    assert.equal(read(hex).isDoubtful, true);
  });
}

test('the first encoding in which the bytes are valid serves', () => {
  assert.equal(read('93fa967b8cea', 'utf-16le,euc-jp,no-such,cp932').text, '日本語');
  assert.equal(read('1b2442467c1b2842', 'iso-2022-jp,utf-8').text, '日');
  assert.equal(read('c3a9', 'utf-8,cp1251').text, 'é');
});

test('latin1 is Windows-1252, and Western text raises no doubt', () => {
  const text = Buffer.from(
    '\x93Caf\xe9\x94 \x96 a\xe7\xe3o, Gr\xf6\xdfe, 5\x80, \xab\xa0\xe9t\xe9\xa0\xbb',
    'latin1',
  );
  assert.deepEqual(decode(text, DEFAULT), {
    text: '“Café” – ação, Größe, 5€, «\u00a0été\u00a0»',
    isDoubtful: false,
  });
});

test('wide text is told from a binary file', () => {
  assert.equal(read('2300200061006200e900').text, '# abé');
  assert.equal(read('0000feff000000e9').text, 'é');
  assert.equal(read('2320610000ff'), undefined);
});
