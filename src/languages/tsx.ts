import type { Language } from './language';
import { typescript } from './typescript';

export const tsx: Language = {
  ...typescript,
  name: 'tsx',
  filetypes: { typescriptreact: '.tsx' },
  grammar: 'vscode/tsx',
};
