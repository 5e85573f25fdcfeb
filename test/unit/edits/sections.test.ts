// Edits of sections, judged by each format's own parser. DOCUMENTS=folder tries the real files below it as well.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { spanAt } from '../../../src/core/spans';
import { appendLine, ownEnd } from '../../../src/edits/open';
import { afterOperations } from '../../../src/edits/operations';
import { plan } from '../../../src/edits/plan';
import { generated } from '../../support/documents';
import { realDocuments, textOf } from '../../support/edits';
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

const WITH_RANGE = ['promote', 'demote', 'promote!', 'demote!', 'move_up', 'move_down', 'refile'];
const EDITS = [...WITH_RANGE, 'refile', 'put', 'put!', 'open', 'open!', 'append'];

function edit(name, text, request) {
  if (name === 'append') return appendLine(text, ownEnd(text, request.line), '', true);
  return plan(text, { ...request, action: name.replace('!', ''), bang: name.endsWith('!'), count: 1 });
}

/** The lines once the editor has taken the operations and the user has typed. */
function performed(before, { operations, line, typeAt, rules = [] }) {
  const lines = afterOperations(before, operations);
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

const shifted = (sections, by) => sections.map((section) => ({ ...section, rank: section.rank + by }));

/**
 * What the parser should see afterwards, where the headings `index` to `last` were picked. `after` only tells where
 * a new heading went.
 */
function intended(before, { name, index, last, target, cut, inBody }, after) {
  const subtrees = [];
  let end = index;
  for (; end <= last; end = subtreeEnd(before, end))
    subtrees.push(before.slice(end, subtreeEnd(before, end)));
  if (name.includes('mote')) {
    const stop = name.endsWith('!') ? end : last + 1;
    return before.toSpliced(
      index,
      stop - index,
      ...shifted(before.slice(index, stop), name[0] === 'd' ? 1 : -1),
    );
  }
  if (name.startsWith('move')) {
    const above = before.findIndex((_, at) => at > 0 && subtreeEnd(before, at) === index);
    const [top, pivot, bottom] =
      name === 'move_down' ? [index, end, subtreeEnd(before, end)] : [above, index, end];
    return before.toSpliced(top, bottom - top, ...before.slice(pivot, bottom), ...before.slice(top, pivot));
  }
  if (name === 'refile') {
    const moved = subtrees.flatMap((tree) => shifted(tree, before[target].rank + 1 - tree[0].rank));
    const others = before.toSpliced(index, end - index);
    return others.toSpliced(subtreeEnd(others, others.indexOf(before[target])), 0, ...moved);
  }
  if (name.startsWith('put')) {
    const { rank, inside = '' } = before[index];
    const added = shifted(cut, rank + Number(name === 'put!') - cut[0].rank);
    return before.toSpliced(
      end,
      0,
      ...added.map((each) => ({ ...each, inside: inside + (each.inside ?? '') })),
    );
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

/** A subtree outside all containers, as a register would hold it and as the parser saw it. */
function cutFrom({ text, tree }, random) {
  const section = random.pick(text.sections.filter(({ heading }) => !heading.scope)) ?? text.sections[0];
  const index = text.sections.indexOf(section) + 1;
  // Docutils drops a label that stands twice.
  const renamed = (text) => text.replace(/label(?=\d)/, 'labelput');
  const cut = tree.sections
    .slice(index, subtreeEnd(tree.sections, index))
    .map((each) => ({ ...each, labels: each.labels.map(renamed) }));
  return { register: text.lines.slice(section.start, section.end + 1).map(renamed), cut };
}

async function trialOn({ source, text, tree, random }, donor) {
  const { sections } = text;
  const { heading, start, end } = random.pick(sections);
  const line = random.int(2) === 0 ? heading.line : start + random.int(end - start + 1);
  const [name, section] = [random.pick(EDITS), spanAt(sections, line)];
  const index = sections.indexOf(section) + 1;
  const hasRange = WITH_RANGE.includes(name) && random.int(2) === 0;
  const last = hasRange ? Math.min(index + random.int(3), sections.length) : index;
  const range = hasRange ? [section.heading.line, sections[last - 1].heading.line] : undefined;
  const target = 1 + random.int(sections.length);
  const { register, cut } = cutFrom(donor, random);
  const request = { line: hasRange ? 0 : line, range, target: sections[target - 1].heading.line, register };
  const change = await edit(name, text, request);
  if (typeof change === 'string') return { name, refusal: change };
  const inBody = line > (section.heading.end ?? section.heading.line);
  const label = `${name} of ${source}: ${JSON.stringify(name.startsWith('put') ? request : { ...request, register: undefined })}`;
  return {
    name,
    index,
    last,
    target,
    cut,
    inBody,
    before: tree,
    edited: performed(text.lines, change),
    label,
  };
}

/** `put` takes its sections from the next document. */
async function judge(filetype, documents, editsEach) {
  const parser = PARSERS[filetype];
  const trees = await parser.read(documents.map(({ lines }) => lines.join('\n')));
  const read = documents
    .map((each, at) => ({ ...each, text: textOf(each.lines, { filetype }), tree: trees[at] }))
    .filter(({ text }) => text.sections.length > 0);
  const agreed = read.filter(({ text, tree }) => tree?.sections.length === text.sections.length + 1);
  const tried = [];
  for (const [at, document] of agreed.entries()) {
    for (let count = 0; count < editsEach; count++)
      tried.push(await trialOn(document, agreed[(at + 1) % agreed.length]));
  }
  const trials = tried.filter(({ refusal }) => !refusal);
  const tally = {
    documents: agreed.length,
    otherwiseRead: read.length - agreed.length,
    done: trials.length,
    refused: tried.length - trials.length,
    kinds: new Set(trials.map(({ name }) => name)).size,
  };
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

for (const [filetype, { missing: skip }] of Object.entries(PARSERS)) {
  test(`after any edit of generated ${filetype}, its parser sees the intended tree`, { skip }, async () => {
    const documents = seeds(25).map((seed) => {
      const random = new Random(seed);
      const lines = generated(filetype, random);
      return { source: JSON.stringify(lines), lines, random };
    });
    const { otherwiseRead, done, refused, kinds } = await judge(filetype, documents, 12);
    assert.equal(otherwiseRead, 0);
    if (documents.length > 20) assert.equal(kinds, new Set(EDITS).size);
    assert.ok(done > refused, `${refused} edits were refused, and only ${done} done`);
  });

  const real = realDocuments(filetype);
  if (real.length === 0) continue;
  test(`and after any edit of real ${filetype}`, { skip }, async (context) => {
    const tally = await judge(filetype, real, 12);
    context.diagnostic(JSON.stringify(tally));
    assert.ok(tally.done > 0);
  });
}
