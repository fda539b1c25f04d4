import { SECOND } from '../../base/clock.js';
import { withTimeout } from '../../base/timeout.js';
import { altText, type Scene } from '../../puzzle/picture/scene.js';
import type { Services } from '../command.js';
import type { Picture, Reply } from '../reply.js';

/** Painting takes milliseconds. The text waits for it, so a stuck painter must time out. */
const PAINT_TIMEOUT_MS = 5 * SECOND;

export function pictureOf(scene: Scene, png: Uint8Array): Picture {
  return { name: 'tunnels.png', png, alt: altText(scene) };
}

/** Paints the reply's scene. The reply comes back unchanged if the bot is too busy or the painting fails. */
export async function withPicture(
  reply: Reply,
  { workers, log }: Pick<Services, 'workers' | 'log'>,
): Promise<Reply> {
  const { scene } = reply;
  const painting = scene && workers.paint(scene);
  if (!painting) return reply;
  const png = await withTimeout(painting, PAINT_TIMEOUT_MS).catch(
    (err: unknown) => void log.warn({ err }, 'Could not paint a picture'),
  );
  return png ? { ...reply, picture: pictureOf(scene, png) } : reply;
}
