import { Parser } from 'commonmark';

/** The sections of a document as the reference parser reads it, like '1-5 2-3'. */
export function referenceFolds(lines) {
  const headings = [];
  for (let node = new Parser().parse(`${lines.join('\n')}\n`).firstChild; node; node = node.next) {
    if (node.type !== 'heading') continue;
    // The anchors above a heading are its own.
    let first = node;
    while (first.prev && /^<a id=[^>]*><\/a>$/.test(lines[first.prev.sourcepos[0][0] - 1]))
      first = first.prev;
    headings.push({ line: first.sourcepos[0][0], rank: node.level });
  }
  return headings
    .map(({ line, rank }, index) => {
      const next = headings.find((other, at) => at > index && other.rank <= rank);
      return `${line}-${next ? next.line - 1 : lines.length}`;
    })
    .join(' ');
}

const PREFIXES = [
  '',
  '',
  '',
  '',
  '',
  ' ',
  '  ',
  '   ',
  '    ',
  '\t',
  '> ',
  '>',
  '- ',
  '-\t',
  '1. ',
  '2) ',
  '*   ',
];
const CONTENTS = [
  ...['', '', '', '', 'text', 'text', 'more text', '# a', '## b', '### c #', '####### no', '#no', '#'],
  ...['===', '---', '-', '=', '- - -', '***', '```', '```sh', '````', '~~~', '``` a`b', '1.', '+'],
  ...[
    '<div>',
    '</div>',
    '<!--',
    '-->',
    '<pre>',
    '</pre>',
    '<x y="1">',
    '<?',
    '?>',
    '<a> b',
    '<![CDATA[',
    ']]>',
  ],
];

/** A line that is likely to start, continue or end some block. */
export function markdownLine(random) {
  return random.list(2, () => random.pick(PREFIXES)).join('') + random.pick(CONTENTS);
}
