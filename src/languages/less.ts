import { css } from './css';
import type { Language } from './language';

export const less: Language = {
  name: 'less',
  filetypes: { less: '.less', sass: '.sass' },
  commentstring: '// %s',
  imports: css.imports,
};
