import { c } from './c';
import type { Language } from './language';

export const objc: Language = {
  name: 'objc',
  filetypes: { objc: '', objcpp: '.mm' },
  commentstring: '// %s',
  imports: c.imports,
};
