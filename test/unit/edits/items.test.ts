// Edits of list items, judged by commonmark.js. DOCUMENTS=folder tries the real files below it as well.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Parser } from 'commonmark';
import { afterOperations } from '../../../src/edits/operations';
import { plan } from '../../../src/edits/plan';
import { edited, realDocuments, textOf } from '../../support/edits';
import { Random, seeds } from '../../support/random';

const LISTS = { filetype: 'markdown', options: { markdown: { lists: true } } };

for (const [before, action, request, after] of [
  ['1. a|   - x|2. b', 'move_down', {}, '1. b|2. a|   - x'],
  ['1. a|1. b|1. c', 'move_up', { line: 2, count: 2 }, '1. c|1. a|1. b'],
  ['9. a|   x|10. b|    y', 'move_down', {}, '9. b|   y|10. a|    x'],
  ['- a||- b|- c', 'move_down', { range: [0, 2] }, '- c|- a||- b'],
  ['- a|- b||text||- c', 'move_down', { line: 1 }, 'No item below to move past'],
  ['1. a|2. b|   more|3. c', 'demote', { line: 1 }, '1. a|   1. b|      more|2. c'],
  ['1. a|   - x|2. b|3. c', 'demote', { range: [2, 3] }, '1. a|   - x|   - b|   - c'],
  ['- a|\t- x|- b|- c|\t- y', 'demote', { line: 3 }, '- a|\t- x|- b|\t- c|\t\t- y'],
  ['- a|  - x|- b', 'demote', { line: 2, count: 2 }, '- a|  - x|    - b'],
  ['> - a|> - b|>   more', 'demote', { line: 1 }, '> - a|>   - b|>     more'],
  ['- a', 'demote', {}, 'No item above to go under'],
  ['1. a|   - x|   - y|2. b', 'promote', { line: 1 }, '1. a|2. x|   - y|3. b'],
  ['- a|  - x||  of a', 'promote', { line: 1 }, 'That would change which item some text belongs to'],
  ['- a', 'promote', {}, 'The item is under no other'],
  ['- a|  - x|- b|- c', 'move_down', { range: [1, 2] }, 'The items in the range are not siblings'],
  ['# A|- a|  more', 'demote', { line: 2 }, '## A|- a|  more'],
  ['# A|- a|- b', 'demote', { range: [0, 2] }, '## A|- a|- b'],
]) {
  test(`${action} ${JSON.stringify(request)} of ${before}`, async () => {
    assert.equal(await edited(before, LISTS, action, request), after);
  });
}

test('without markdown.lists, an item is text of its section', async () => {
  assert.equal(await edited('# A|- a|- b', { filetype: 'markdown' }, 'demote', { line: 2 }), '## A|- a|- b');
});

function generated(random) {
  const tabs = random.int(4) === 0;
  let count = 0;
  const list = (depth) => {
    const [bullet, start] = [random.pick(['-', '*', '', '']), depth === 0 ? random.pick([1, 8]) : 1];
    return Array.from({ length: 1 + random.int(3) }, (_, at) => {
      const marker = `${bullet || `${start + at}.`} `;
      const body = random.pick([
        [],
        [],
        ['more'],
        ['', 'again'],
        ['```', ' \tcode', '', '- no', '```'],
        ['> quote'],
      ]);
      const under = [...body, ...(depth < 2 && random.int(2) === 0 ? list(depth + 1) : [])];
      const indented = under.map(
        (line) => line && (tabs && !body.includes('```') ? '\t' : ' '.repeat(marker.length)) + line,
      );
      return [`${marker}item ${count++}`, ...indented, ...(random.int(5) === 0 ? [''] : [])];
    }).flat();
  };
  const quoted = random.int(5) === 0 && !tabs;
  return ['# A', '', ...list(0).map((line) => (quoted ? `> ${line}` : line)), '', 'after', '', '# B'];
}

/** Each item with all its own content, under a root that has the rest. Lists are left out, but for their numbers. */
function treeOf(lines) {
  const [root, items] = [{ content: [], children: [] }, []];
  const visit = (container, owner) => {
    for (let node = container.firstChild; node; node = node.next) {
      const item = node.type === 'item' && { content: [], children: [], parent: owner, node };
      if (item) for (const all of [items, owner.children]) all.push(item);
      else if (node.type !== 'list') owner.content.push(`${node.type} ${node.literal ?? ''}`);
      visit(node, item || owner);
    }
  };
  visit(new Parser().parse(lines.join('\n')), root);
  return { root, items };
}

const plain = ({ content, children }) => ({ content, children: children.map(plain) });
const countsUp = ({ node }) =>
  !node.prev || node.listType === 'bullet' || node.listStart === node.prev.listStart + 1;

/** Does to the tree what the edit should. */
const INTENDED = {
  move_up: (siblings, at) => siblings.splice(at - 1, 0, ...siblings.splice(at, 1)),
  move_down: (siblings, at) => siblings.splice(at + 1, 0, ...siblings.splice(at, 1)),
  demote: (siblings, at) => siblings[at - 1].children.push(...siblings.splice(at, 1)),
  promote(siblings, at) {
    const [item, ...below] = siblings.splice(at);
    item.children.push(...below);
    const uncles = item.parent.parent.children;
    uncles.splice(uncles.indexOf(item.parent) + 1, 0, item);
  },
};

async function judge(documents, editsEach) {
  const tally = { done: 0, impossible: 0, refused: 0 };
  for (const { source, lines, random } of documents) {
    const text = textOf(lines, LISTS);
    for (let count = 0; count < editsEach; count++) {
      const { root, items } = treeOf(lines);
      const picked = random.pick(items);
      if (!picked) break;
      const [line, action] = [picked.node.sourcepos[0][0] - 1, random.pick(Object.keys(INTENDED))];
      const item = items.find(({ node }) => node.sourcepos[0][0] === line + 1);
      const change = await plan(text, { action, line, count: 1, bang: false });
      if (typeof change === 'string') {
        tally[change.startsWith('That') ? 'refused' : 'impossible']++;
        continue;
      }
      tally.done++;
      const after = treeOf(afterOperations(lines, change.operations));
      INTENDED[action](item.parent.children, item.parent.children.indexOf(item));
      const label = `${action} on line ${line + 1} of ${source}`;
      assert.deepEqual(plain(after.root), plain(root), label);
      if (items.every(countsUp)) assert.ok(after.items.every(countsUp), label);
    }
  }
  return tally;
}

test('after any edit of a generated list, commonmark.js sees the intended items', async (context) => {
  const documents = seeds(60).map((seed) => {
    const random = new Random(seed);
    const lines = generated(random);
    return { source: JSON.stringify(lines), lines, random };
  });
  const tally = await judge(documents, 8);
  context.diagnostic(JSON.stringify(tally));
  assert.ok(tally.refused <= tally.done / 10);
});

test('and of a real one', async (context) => {
  const tally = await judge(realDocuments('markdown'), 12);
  context.diagnostic(JSON.stringify(tally));
  assert.ok(tally.done > 0);
});
