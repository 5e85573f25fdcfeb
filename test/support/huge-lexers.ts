const functions = (head: string, first = '') => [
  first,
  ...Array(100)
    .fill([`${head} {`, '  return sum(items, 1) * 2;', '}'])
    .flat(),
];

/** Small files in the languages whose grammars cost V8 the most. The first fold of each is 2-4. */
export const HUGE_LEXERS = {
  'a.swift': functions('func total(items: [Int]) -> Int'),
  'a.cpp': functions('int total(std::vector<int> items)'),
  'a.kt': functions('fun total(items: List<Int>): Int'),
  'a.scala': functions('def total(items: List[Int]): Int ='),
  'a.cs': functions('int Total(List<int> items)'),
  'a.ts': functions('function total(items: number[]): number'),
  'a.pm': functions('sub total'),
  'a.php': functions('function total($items)', '<?php'),
};
