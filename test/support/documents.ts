// Seeded documents with what makes outline edits hard: labels, containers, and headings set close.

const underlined = (title, rule) => [title, rule.repeat(title.length)];
const RST_STYLES = ['==', '=', '-', '~', '^'];

/** By filetype: a heading at a rank from 1 to 4, blocks for a body, and whether a blank line must part them. */
const FORMATS = {
  markdown: {
    heading: (title, rank, label, random) => [
      ...(label
        ? ['', ...random.list(1, () => '<!-- why -->'), `<a id="${label}"></a>`, ...random.list(1, () => '')]
        : []),
      ...(rank <= 2 && random.int(3) === 0
        ? ['', ...underlined(title, '=-'[rank - 1])]
        : [`${'#'.repeat(rank)} ${title}`]),
    ],
    blocks: [
      'text',
      '```|# no||```',
      '- item||  more',
      '> quote|> on',
      '<p>|html|</p>|',
      '|    code',
      '|***',
    ],
  },
  quarto: {
    airy: true,
    heading: (title, rank, label) => [`${'#'.repeat(rank)} ${title}${label ? ` {#${label}}` : ''}`],
    blocks: [
      'text',
      '```r|# no|```',
      '::: callout-note|## Hint||inside|:::',
      '::: {.a}|::: b|text|:::||# One||# Two|:::',
    ],
  },
  asciidoc: {
    airy: true,
    heading: (title, rank, label, random) => [
      ...(label
        ? random.pick([[`[#${label}]`], [`[[${label}]]`, ''], [`[[${label}]]`, '// why', '[.role]']])
        : []),
      ...(rank < 3 && random.int(6) === 0
        ? underlined(title, '-~'[rank - 1])
        : [`${'='.repeat(rank + 1)} ${title}`]),
    ],
    blocks: [
      'text',
      '[source]|----|== no||----',
      '[discrete]|== Aside',
      '.Title|====|text||== no|====',
      '* item|+|more',
      '[#p]|text',
    ],
  },
  rst: {
    airy: true,
    heading(title, rank, label, random) {
      const style = RST_STYLES[rank - 1];
      const inset = style.length > 1 && random.int(2) === 0 ? ` ${title} ` : title;
      const [line, rule] = underlined(inset, style[0]);
      return [
        ...(label ? [`.. _${label}:`, ''] : []),
        ...(style.length > 1 ? [rule] : []),
        line.trimEnd(),
        rule,
      ];
    },
    blocks: ['text|on', 'code::||  No|  --', '.. note::||   text||   more', '- item||  more', '.. comment'],
  },
  tex: {
    heading: (title, rank, label, random) => [
      ...random
        .pick([`{${title}}`, `*{${title}}`, `[short]|{${title}}`])
        .replace(/^/, `\\${['section', 'subsection', 'subsubsection', 'paragraph'][rank - 1]}`)
        .split('|'),
      ...(label ? [`\\label{${label}}`] : []),
    ],
    blocks: [
      'text',
      '\\begin{verbatim}|\\section{no}|\\end{verbatim}',
      '\\begin{itemize}|\\item a||\\item b|\\end{itemize}',
      '% \\section{no}',
    ],
  },
  org: {
    heading: (title, rank, label) => [
      `${'*'.repeat(rank)} ${title}`,
      ...(label ? [':PROPERTIES:', `:CUSTOM_ID: ${label}`, ':END:'] : []),
    ],
    blocks: ['text', '#+begin_src sh|ls||#+end_src', '#+begin_quote|text|#+end_quote', ':NOTES:|text|:END:'],
  },
};

export function generated(filetype, random) {
  const { heading, blocks, airy } = FORMATS[filetype];
  const lines = [];
  const add = (block, mayHug) => {
    const isSpaced = (airy && !mayHug) || random.int(2) === 0;
    lines.push(...(isSpaced && lines.length > 0 ? [''] : []), ...block);
  };
  let [rank, afterHeading] = [0, false];
  for (let count = 0, total = 3 + random.int(5); count < total; count++) {
    rank = 1 + random.int(Math.min(rank + 1, 4));
    add(heading(`Title ${count}`, rank, random.int(3) === 0 && `label${count}`, random), afterHeading);
    const body = random.list(2, () => random.pick(blocks).split('|'));
    for (const block of body) add(block, false);
    afterHeading = body.length === 0;
  }
  return lines;
}
