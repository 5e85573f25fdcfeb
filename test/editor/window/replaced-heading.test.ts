import { AUTO_OPEN, scenario } from '../../support/scenario';

for (const edit of [
  "set_lines(0, 0, 1, 1, ['# Z'])",
  "set_text(0, 0, 2, 0, 3, ['Z'])",
  "set_text(0, 0, 0, 1, 0, ['# Z', ''])",
]) {
  scenario(`a fold keeps its end and its state after nvim_buf_${edit}`, {
    files: { 'a.md': ['# A', 'a', 'b', 'c', 'd', 'e', '# B', 'f'] },
    vimrc: AUTO_OPEN,
    steps: ['zcG', `:call nvim_buf_${edit}<CR>`],
    folds: '1-6 7-8',
    closed: '1-6',
  });
}
