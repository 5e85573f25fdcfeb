import assert from 'node:assert/strict';
import { posix, win32 } from 'node:path';
import { test } from 'node:test';
import { identityOf, userPath } from '../../../src/files/paths';

test("Windows' spellings of a path are one file", () => {
  for (const spelling of ['C:\\Notes\\a.md', 'c:/notes/A.md', 'C:\\Notes/old\\..\\a.md'])
    assert.equal(identityOf(spelling, win32), 'c:\\notes\\a.md');
  assert.notEqual(identityOf('/notes/A.md', posix), identityOf('/notes/a.md', posix));
});

test('~ is the home before either slash', () => {
  for (const file of ['~\\refs\\a.bib', '~/refs/a.bib'])
    assert.equal(userPath(file, 'D:\\doc', 'C:\\Users\\$&', win32), 'C:\\Users\\$&\\refs\\a.bib');
  assert.equal(userPath('~a.bib', '/doc', '/home', posix), '/doc/~a.bib');
});
