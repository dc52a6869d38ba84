import { checkRandomTravel } from './random-travel.ts';
import { onEach, test } from './scene.ts';

onEach(() => {
  test('every jump shows the page as it was, with no request and no effect', ({ open }) =>
    checkRandomTravel({ open, scene: 'EverythingWithStore', seed: 11 }));

  test('so does every jump in a recording loaded into a fresh page', ({ open }, { outputDir }) =>
    checkRandomTravel({ open, scene: 'Everything', seed: 12, file: `${outputDir}/random.strata` }));
});
