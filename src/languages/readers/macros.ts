// Macros that stand where C++'s grammar allows no word. Capitals with an underscore tell them.
const NAME = String.raw`\b(?=[A-Z\d]{0,40}_)_{0,2}[A-Z][A-Z\d_]{2,80}\b`;
/** The names that libraries keep for themselves, which are no user's types or tests. */
const RESERVED = String.raw`\b_{1,2}[A-Z][A-Z\d]{0,40}_[A-Z\d_]{1,80}\b`;
const ARGUMENTS = String.raw`\((?:[^()]|\((?:[^()]|\([^()]{0,200}\)){0,200}\)){0,200}\)`;
const END = String.raw` {0,80}(?:$|\/[/*])`;
const SPECIFIER =
  'void|bool|char|int|long|unsigned|float|double|auto|static|inline|explicit|virtual|friend|constexpr|typename|template|operator|extern';

const PLACES = [
  // On a line of its own.
  String.raw`${NAME}(?<=^\s{0,80}\w{1,90})(?=${END})`,
  // Among the specifiers of a declaration.
  String.raw`${NAME}(?:${ARGUMENTS})?(?= (?:${SPECIFIER})\b)`,
  String.raw`${RESERVED}(?:${ARGUMENTS})?(?= [\w~])`,
  String.raw`${RESERVED}(?<=(?:^\s{0,80}|[A-Za-z\d\]] )\w{1,90})(?<!(?:return|case) \w{1,90})(?:${ARGUMENTS})?(?=${END})`,
  // After a function's parameters, or a namespace's name.
  String.raw`${NAME}(?<=(?:\)(?: const)?(?: &&?)?|namespace \w{1,80}) \w{1,90})(?:${ARGUMENTS})?(?=${END}| ?\{| :| = | override\b)`,
  String.raw`${RESERVED}(?<=\)(?: const)? \w{1,90})(?:${ARGUMENTS})?(?=;)`,
  // GCC's library checks concepts in statements without a semicolon.
  String.raw`\b__glibcxx_\w{1,40}${ARGUMENTS}(?=${END})`,
];

export const CPP_MACRO = new RegExp(PLACES.join('|'));
