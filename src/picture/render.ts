import { createRequire } from 'node:module';
import { Resvg } from '@resvg/resvg-js';
import { instance, type Viz } from '@viz-js/viz';
import { toDot } from './dot.js';
import type { Scene } from './scene.js';

const FONT_FILE = createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuSansMono-Bold.ttf');
const FONT_NAME = 'DejaVu Sans Mono';
const LONGEST_SIDE = 1800;
const USUAL_ZOOM = 1.25;

let graphviz: Promise<Viz> | undefined;

/** Blocks its thread for a tenth of a second or more, so the bot calls it in a worker. */
export async function renderPicture(scene: Scene): Promise<Uint8Array> {
  graphviz ??= instance();
  const svg = (await graphviz).renderString(toDot(scene), { format: 'svg' });
  const font = {
    loadSystemFonts: false,
    fontFiles: [FONT_FILE],
    defaultFontFamily: FONT_NAME,
    monospaceFamily: FONT_NAME,
  };
  const { width, height } = new Resvg(svg, { font });
  const zoom = Math.min(USUAL_ZOOM, LONGEST_SIDE / Math.max(width, height));
  return new Resvg(svg, { font, background: 'white', fitTo: { mode: 'zoom', value: zoom } }).render().asPng();
}
