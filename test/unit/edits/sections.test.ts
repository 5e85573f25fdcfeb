// Edits of sections, judged by each format's own parser. DOCUMENTS=folder tries the real files below it as well.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { Document, splitLines } from '../../../src/core/document';
import { sourceInput } from '../../../src/core/folding';
import { spanAt } from '../../../src/core/spans';
import { appendLine, moveSubtree, openHeading, ownEnd, shiftRank } from '../../../src/edits/edit';
import { afterSteps } from '../../../src/edits/steps';
import { filetypeOf } from '../../../src/reading/filetypes';
import { generated } from '../../support/documents';
import { foldingOf, settings } from '../../support/fold';
import {
  asciidoctor,
  commonmark,
  docutils,
  pandocLatex,
  pandocMarkdown,
  pandocOrg,
} from '../../support/parsers';
import { Random, seeds } from '../../support/random';

const PARSERS = {
  markdown: commonmark,
  quarto: pandocMarkdown,
  asciidoc: asciidoctor,
  rst: docutils,
  tex: pandocLatex,
  org: pandocOrg,
};
const TYPED = 'Typed by the user';

function textOf(lines, filetype) {
  const document = new Document([...lines]);
  const { sections } = foldingOf(document, { filetype });
  return { ...sourceInput(document, settings({ filetype })), sections };
}

const EDITS = {
  promote: (text, line) => shiftRank(text, line, -1, false),
  demote: (text, line) => shiftRank(text, line, 1, false),
  'promote!': (text, line) => shiftRank(text, line, -1, true),
  'demote!': (text, line) => shiftRank(text, line, 1, true),
  'move-up': (text, line) => moveSubtree(text, line, -1),
  'move-down': (text, line) => moveSubtree(text, line, 1),
  open: (text, line) => openHeading(text, line, false, ''),
  'open!': (text, line) => openHeading(text, line, true, ''),
  append: (text, line) => appendLine(text, ownEnd(text, line), '', true),
};

/** The lines once the editor has taken the steps and the user has typed. */
function performed(before, { steps, line, typeAt, rules = [] }) {
  const lines = afterSteps(before, steps);
  if (typeAt === undefined) return lines;
  lines[line] = lines[line].slice(0, typeAt) + TYPED + lines[line].slice(typeAt);
  for (const offset of rules) lines[line + offset] = lines[line + offset][0].repeat(TYPED.length);
  return lines;
}

/** The index after the subtree, in the parser's own list. */
function subtreeEnd(sections, root) {
  const { rank, inside = '' } = sections[root];
  const ends = ({ inside: other = '', rank: next }, at) =>
    at > root && (!other.startsWith(inside) || (other === inside && next <= rank));
  const end = sections.findIndex(ends);
  return end < 0 ? sections.length : end;
}

/** What the parser should see afterwards. `after` only tells where a new heading went, and which sibling moved. */
function intended(before, { name, index, inBody }, after) {
  const end = subtreeEnd(before, index);
  if (name.includes('mote')) {
    const [by, last] = [name.startsWith('de') ? 1 : -1, name.endsWith('!') ? end - 1 : index];
    return before.map((section, at) =>
      at >= index && at <= last ? { ...section, rank: section.rank + by } : section,
    );
  }
  if (name.startsWith('move')) {
    const top =
      name === 'move-down' ? index : before.findIndex((_, at) => at > 0 && subtreeEnd(before, at) === index);
    const pivot = subtreeEnd(before, top);
    const bottom = subtreeEnd(before, pivot);
    return [
      ...before.slice(0, top),
      ...before.slice(pivot, bottom),
      ...before.slice(top, pivot),
      ...before.slice(bottom),
    ];
  }
  if (name === 'append') return before;
  const added = {
    ...before[index],
    title: after.find(isTyped)?.title,
    rank: before[index].rank + Number(inBody),
    labels: [],
    blocks: [],
  };
  return before.toSpliced(name === 'open' ? end : after.findIndex(isTyped), 0, added);
}

const isTyped = ({ title }) => title.replaceAll(' ', '') === TYPED.replaceAll(' ', '');

/** `open!` shares a body out between two sections, and may split a list or a quote at the cursor. */
function comparable(sections, name) {
  const headings = sections.map(({ title, rank, labels, inside = '', blocks }) => ({
    title,
    rank,
    labels,
    containers: inside.split('/').length - 1,
    blocks: name === 'open!' ? [] : blocks,
  }));
  const blocks = sections.flatMap((section) => section.blocks).filter((type) => !/list/i.test(type));
  return { headings, blocks: blocks.sort() };
}

async function judge(filetype, documents, editsEach) {
  const parser = PARSERS[filetype];
  const trees = await parser.read(documents.map(({ lines }) => lines.join('\n')));
  const trials = [];
  const tally = { documents: 0, otherwiseRead: 0, done: 0, refused: 0 };
  for (const [at, { source, lines, random }] of documents.entries()) {
    const text = textOf(lines, filetype);
    if (text.sections.length === 0) continue;
    if (trees[at]?.sections.length !== text.sections.length + 1) {
      tally.otherwiseRead++;
      continue;
    }
    tally.documents++;
    for (let count = 0; count < editsEach; count++) {
      const { heading, start, end } = random.pick(text.sections);
      const line = random.int(2) === 0 ? heading.line : start + random.int(end - start + 1);
      const [name, section] = [random.pick(Object.keys(EDITS)), spanAt(text.sections, line)];
      const change = EDITS[name](text, line);
      tally[typeof change === 'string' ? 'refused' : 'done']++;
      if (typeof change === 'string') continue;
      const inBody = line > (section.heading.end ?? section.heading.line);
      const index = text.sections.indexOf(section) + 1;
      trials.push({
        name,
        index,
        inBody,
        before: trees[at],
        edited: performed(lines, change),
        label: `${name} on line ${line + 1} of ${source}`,
      });
    }
  }
  const results = await parser.read(trials.map(({ edited }) => edited.join('\n')));
  const damaged = trials.flatMap((trial, at) => {
    const { sections = [], faults = [] } = results[at] ?? {};
    try {
      assert.deepEqual(
        comparable(sections, trial.name),
        comparable(intended(trial.before.sections, trial, sections), trial.name),
      );
      assert.ok(faults.length <= (trial.before.faults?.length ?? 0), faults.join());
      return [];
    } catch (error) {
      return [`${trial.label}\n${error.message}`];
    }
  });
  assert.equal(
    damaged.length,
    0,
    `${damaged.length} of ${trials.length} edits:\n${damaged.slice(0, 5).join('\n')}`,
  );
  return tally;
}

const folder = process.env.DOCUMENTS ?? join(__dirname, '../../../docs');
const realFiles = readdirSync(folder, { recursive: true, withFileTypes: true })
  .filter((entry) => entry.isFile())
  .map(({ parentPath, name }) => join(parentPath, name))
  .sort();

for (const [filetype, { missing: skip }] of Object.entries(PARSERS)) {
  test(`after any edit of generated ${filetype}, its parser sees the intended tree`, { skip }, async () => {
    const documents = seeds(25).map((seed) => {
      const random = new Random(seed);
      const lines = generated(filetype, random);
      return { source: JSON.stringify(lines), lines, random };
    });
    const { otherwiseRead, done, refused } = await judge(filetype, documents, 8);
    assert.equal(otherwiseRead, 0);
    assert.ok(done > refused, `${refused} edits were refused, and only ${done} done`);
  });

  const paths = realFiles.filter((path) => filetypeOf(path)?.filetype === filetype).slice(0, 200);
  if (paths.length === 0) continue;
  test(`and after any edit of real ${filetype}`, { skip }, async (context) => {
    const documents = paths.map((source, at) => {
      const lines = splitLines(readFileSync(source, 'utf8').replace(/\n$/, ''));
      return { source, lines, random: new Random(at) };
    });
    const tally = await judge(filetype, documents, 8);
    context.diagnostic(JSON.stringify(tally));
    assert.ok(tally.done > 0);
  });
}
