import { join } from 'node:path';
import { luaTypes } from './lua-types';
import { PLUGIN, pluginWithPlugs } from './plugs';
import { SOURCES, sourcesInLua } from './sources';

export const root = join(__dirname, '../..');

/** Each derived file, with what gives its text. */
export const GENERATED: Readonly<Record<string, (root: string) => string>> = {
  [PLUGIN]: pluginWithPlugs,
  [SOURCES]: sourcesInLua,
  'types/protocol.lua': luaTypes,
};
