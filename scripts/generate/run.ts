// Writes the files that are derived from others.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { GENERATED, root } from '.';

for (const [file, derive] of Object.entries(GENERATED)) writeFileSync(join(root, file), derive(root));
