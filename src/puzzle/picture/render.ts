import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { initWasm, Resvg, type ResvgRenderOptions } from '@resvg/resvg-wasm';
import { instance } from '@viz-js/viz';
import { toDot } from './dot.js';
import type { Scene } from './scene.js';

const FONT_NAME = 'DejaVu Sans Mono';
const LONGEST_SIDE = 1800;
const USUAL_ZOOM = 1.25;

const readPackageFile = (name: string): Buffer => readFileSync(createRequire(import.meta.url).resolve(name));

const font: ResvgRenderOptions['font'] = {
  fontBuffers: [readPackageFile('dejavu-fonts-ttf/ttf/DejaVuSansMono-Bold.ttf')],
  defaultFontFamily: FONT_NAME,
  monospaceFamily: FONT_NAME,
};
// The WebAssembly build, because it can be told to free its pixels. The native one leaves that to
// a garbage collector that cannot see them, and a busy bot then grows by megabytes with each picture.
const [graphviz] = await Promise.all([
  instance(),
  initWasm(readPackageFile('@resvg/resvg-wasm/index_bg.wasm')),
]);

function thenFree<Held extends { free(): void }, Result>(held: Held, use: (held: Held) => Result): Result {
  try {
    return use(held);
  } finally {
    held.free();
  }
}

/** Blocks its thread for some tens of milliseconds, so the bot calls it in a worker. */
export function renderPicture(scene: Scene): Uint8Array {
  const svg = graphviz.renderString(toDot(scene), { format: 'svg' });
  const longestSide = thenFree(new Resvg(svg), ({ width, height }) => Math.max(width, height));
  const fitTo = { mode: 'zoom', value: Math.min(USUAL_ZOOM, LONGEST_SIDE / longestSide) } as const;
  return thenFree(new Resvg(svg, { font, fitTo, background: 'white' }), (resvg) =>
    thenFree(resvg.render(), (image) => image.asPng()),
  );
}
