// The formats' own parsers. Each reads texts into `{ sections, faults }`, or nothing for one that it rejects.
// The first section is what precedes all headings. `blocks` names a section's own blocks but its paragraphs,
// `inside` is the path of the containers around its heading, and `line` is the title's, from 0, where the parser tells.
import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { load, MemoryLogger } from '@asciidoctor/core';
import { Parser } from 'commonmark';

const start = () => [{ title: '', rank: 0, labels: [], blocks: [] }];
const run = (command, args, input) =>
  JSON.parse(execFileSync(command, args, { input, maxBuffer: 2 ** 30, timeout: 180_000 }).toString());

function commonmarkSections(text) {
  const sections = start();
  let labels = [];
  for (let node = new Parser().parse(text).firstChild; node; node = node.next) {
    let inline = '';
    const walker = node.walker();
    for (let step = walker.next(); step; step = walker.next()) inline += step.node.literal ?? '';
    const anchor = /^<a (?:id|name)="([^"]*)"><\/a>/.exec(inline);
    if (anchor) labels.push(anchor[1]);
    if (node.type === 'heading') {
      const title = inline.slice(anchor?.[0].length);
      sections.push({ title, rank: node.level, labels, blocks: [], line: node.sourcepos[0][0] - 1 });
    } else if (node.type !== 'paragraph' && !node.literal?.startsWith('<!--')) {
      sections.at(-1).blocks.push(node.type);
    }
    if (node.type === 'heading' || anchor?.[0] !== inline) labels = [];
  }
  return { sections };
}

export const commonmark = { read: (texts) => texts.map(commonmarkSections) };

async function asciidoctorSections(text) {
  const logger = new MemoryLogger();
  const document = await load(text, { sourcemap: true, logger, attributes: { 'sectids!': '' } });
  const sections = start();
  const add = (section, id) =>
    sections.push({
      title: section.title,
      rank: section.level + 1,
      labels: id ? [id] : [],
      blocks: [],
      line: section.getLineNumber() - 1,
    });
  const visit = (parent) => {
    for (const block of parent.getBlocks()) {
      if (block.context === 'section') add(block, block.id);
      if (['section', 'preamble'].includes(block.context) || block.style === 'partintro') visit(block);
      else if (block.context !== 'paragraph') sections.at(-1).blocks.push(block.context);
    }
  };
  if (document.getHeader()) add(document.getHeader(), document.id);
  visit(document);
  return { sections };
}

export const asciidoctor = {
  async read(texts) {
    const trees = [];
    for (const text of texts) trees.push(await asciidoctorSections(text));
    return trees;
  },
};

// Debian's package is for Debian's Python, which need not be the first on the path.
const python = ['python3', '/usr/bin/python3'].find(
  (command) => spawnSync(command, ['-c', 'import docutils']).status === 0,
);

export const docutils = {
  missing: !python && 'needs docutils: apt-get install python3-docutils',
  read: (texts) => run(python, [join(__dirname, 'read_rst.py')], JSON.stringify(texts)),
};

const wordsIn = (node) =>
  Array.isArray(node) ? node.map(wordsIn).join('') : typeof node === 'string' ? node : wordsIn(node?.c ?? []);

function pandocSections(document) {
  const sections = start();
  let divs = 0;
  const visit = (blocks, inside) => {
    let own = inside.length === 0 ? sections[0] : { blocks: [] };
    for (const { t: type, c: content } of blocks) {
      if (type === 'Header' && content[2].length > 0) {
        const [rank, [id], title] = content;
        // Pandoc makes ids from titles too, and numbers those that repeat.
        own = {
          title: wordsIn(title),
          rank,
          labels: /^(label|sec[-:])/.test(id) ? [id] : [],
          blocks: [],
          inside,
        };
        sections.push(own);
      } else if (type !== 'Para' && type !== 'Plain') {
        own.blocks.push(type);
        if (type === 'Div') visit(content[1], `${inside}${divs++}/`);
      }
    }
  };
  visit(document, '');
  return { sections };
}

const FENCE = '~'.repeat(200);
const hasPandoc = spawnSync('pandoc', ['--version']).status === 0;

export function pandocBlocks(texts, from) {
  const input = texts.map((text) => `${FENCE} {from="${from}"}\n${text}\n${FENCE}\n`).join('\n');
  const args = [
    '--quiet',
    '--preserve-tabs',
    '--to=json',
    `--lua-filter=${join(__dirname, 'read-blocks.lua')}`,
  ];
  return run('pandoc', [...args, '+RTS', '-M2g'], input).blocks.map(({ t: type, c: content }) =>
    type === 'Div' ? content[1] : undefined,
  );
}

const pandoc = (from, preamble = '') => ({
  missing: !hasPandoc && 'needs pandoc: apt-get install pandoc',
  read: (texts) =>
    pandocBlocks(
      texts.map((text) => preamble + text),
      from,
    ).map((blocks) => blocks && pandocSections(blocks)),
});

export const pandocMarkdown = pandoc('markdown');
/** By default, headings below the third level become lists. */
export const pandocOrg = pandoc('org', '#+OPTIONS: H:20\n');
/** Levels count from the highest that a document has, so each gets a part above all. Macros may never end. */
export const pandocLatex = pandoc('latex-latex_macros', '\\part{}\n');
