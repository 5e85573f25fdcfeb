import type { Source } from '../core/source';

export const markup: Source = () => ({});

export const isMarkup = (filetype: string): boolean => filetype === 'org';
