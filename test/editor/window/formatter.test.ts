import assert from 'node:assert/strict';
import { countFlips, realFiles, WAYS } from '../../support/formatting';
import { editorTest } from '../../support/nvim';
import { AUTO_OPEN } from '../../support/scenario';

const options = {
  vimrc: [...AUTO_OPEN, 'set foldopen= | filetype plugin indent off | syntax off'],
  timeout: 3e6,
};

for (const way of Object.keys(WAYS)) {
  editorTest(`Prettier flips under 1 fold in 200 through ${way}`, options, async (nvim) => {
    const total = { folds: 0, flipped: 0 };
    for (const extension of ['ts', 'json', 'md']) {
      for (const lines of realFiles(extension, extension === 'ts' ? 18 : 4)) {
        for (const width of [80, 60]) {
          const settle = () => nvim.update();
          const { folds, flipped } = await countFlips(nvim, { extension, lines, width, way, settle });
          total.folds += folds;
          total.flipped += flipped;
        }
      }
    }
    assert.ok(total.folds > 500 && total.flipped * 200 < total.folds, JSON.stringify(total));
  });
}
