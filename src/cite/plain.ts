// Titles as a reader sees them, without the markup of TeX, HTML or Markdown.

const table = (entries: string) =>
  new Map(entries.split(' ').map((entry) => entry.split(/(?<=.):/) as [string, string]));

/** TeX's accents as combining characters. */
const ACCENTS = table(
  '`:\u0300 \':\u0301 ^:\u0302 ~:\u0303 =:\u0304 u:\u0306 .:\u0307 ":\u0308 r:\u030a H:\u030b v:\u030c d:\u0323 c:\u0327 k:\u0328 b:\u0331',
);
const SYMBOLS = table(
  'ss:ß o:ø O:Ø l:ł L:Ł ae:æ AE:Æ oe:œ OE:Œ aa:å AA:Å i:ı dh:ð th:þ S:§ ldots:… dots:… textellipsis:… ' +
    'textendash:– textemdash:— textless:< textgreater:> textquoteleft:‘ textquoteright:’ textquotesingle:’ ' +
    'textquotedblleft:“ textquotedblright:” textregistered:® texttrademark:™ copyright:© textdegree:° ' +
    'textunderscore:_ textbar:| slash:/ times:× pm:± infty:∞ to:→ rightarrow:→ leq:≤ geq:≥ sim:∼ ell:ℓ ' +
    'alpha:α beta:β gamma:γ delta:δ epsilon:ε eta:η theta:θ kappa:κ lambda:λ mu:μ nu:ν pi:π rho:ρ sigma:σ ' +
    'tau:τ phi:φ chi:χ psi:ψ omega:ω Gamma:Γ Delta:Δ Lambda:Λ Pi:Π Sigma:Σ Omega:Ω',
);
/** Commands that only change how the text after them looks. */
const DECLARATION =
  /^(?:em|it|bf|sc|rm|tt|sf|sl|cal|(?:it|sc|sl|up)shape|(?:bf|md)series|(?:rm|sf|tt)family|normalfont|small|large|relax|protect|xspace)$/i;
const ENTITIES = table('amp:& lt:< gt:> quot:" apos:\' nbsp:\u00a0 ndash:– mdash:—');
const TAG = /<\/?(?:i|b|u|em|strong|sub|sup|inf|sc|scp|span|tt|italic|bold|nc|mml:\w+)(?:\s[^<>]*)?\/?>/gi;

function command(name: string, space: string, argument: string | undefined): string {
  const symbol = SYMBOLS.get(name) ?? SYMBOLS.get(name.replace(/^text/, ''));
  return symbol ?? (argument || DECLARATION.test(name) ? '' : name + space);
}

export function withoutTex(text: string): string {
  if (!/[\\~$`]/.test(text)) return text.replace(/[{}]/g, '');
  return text
    .replace(/\\(?:noopsort|href)\{[^{}]*\}/g, '')
    .replace(/(?<!\\)\$([^$]*[^\\$])\$/g, (_, math) => math.replace(/(?<!\\)[_^]/g, ''))
    .replace(
      /\\([`'^~=."]|[urHvdckb](?![a-zA-Z]))\s*\{?(?:\\([ij])(?![a-z]) ?|([a-zA-Z]))/g,
      (_, mark, dotless, letter) => ((dotless ?? letter) + ACCENTS.get(mark)).normalize(),
    )
    .replace(/``((?:[^`]|`(?!`))*?)''/g, '“$1”')
    .replace(/\\([a-z]+)(\s*)(\{(?!\}))?|\\(.)|~|[{}]/gis, (all, name, space, argument, sign) => {
      if (name) return command(name, space, argument);
      if (sign) return /[-/@!()]/.test(sign) ? '' : /[\s,;:\\]/.test(sign) ? ' ' : sign;
      return all === '~' ? ' ' : '';
    });
}

/** The inline markup that pandoc reads in YAML. */
export function withoutMarkdown(text: string): string {
  return text
    .replace(/\[([^[\]]*)\]\{[^{}]*\}/g, '$1')
    .replace(/(?<!\\)(\*{1,2}|`|(?<!\w)_)([^\s*`_](?:[^*`_]*[^\s*`_\\])?)\1/g, '$2')
    .replace(/([~^])([^\s~^]+)\1/g, '$2')
    .replace(/\\([!-/:-@[-`{-~])/g, '$1');
}

/** Exports of every format carry HTML tags and TeX's dashes. */
export function plain(text = ''): string {
  const marked = /[<&]|--/.test(text);
  const bare = !marked
    ? text
    : text
        .replace(/&(?:(\w+)|#(\d{1,5}));/g, (all, name, code) =>
          code ? String.fromCodePoint(code) : (ENTITIES.get(name) ?? all),
        )
        .replace(TAG, '')
        .replace(/---?/g, (dash) => (dash.length === 3 ? '—' : '–'));
  return bare.replace(/[\s\0]+/g, ' ').trim();
}
