import { countOf, printable } from '../../../src/base/words.js';
import type { Reply } from '../../../src/chat/reply.js';
import { formatRoute } from '../../../src/puzzle/format.js';
import { withoutFiles, withoutPicture } from '../../shared/fallback.js';
import { fitReply } from '../../shared/fit.js';
import { uploadFailureReason } from '../errors.js';
import { type Location, type Upload, type UploadResult, uploadFile } from '../files/uploads.js';
import type { Workspace } from '../workspace.js';
import { FORMAT, formatFor } from './render.js';

const MAX_TITLE_LENGTH = 150;

/** The files to upload, with any text that does not fit the message. A ping takes more room than a name. */
export function filesOf(reply: Reply, { mayPing = false } = {}): Upload[] {
  return fitReply(reply, formatFor(mayPing)).files.flatMap(({ name, content, isAlreadyUploaded }) =>
    isAlreadyUploaded ? [] : { name, title: name, bytes: Buffer.from(content) },
  );
}

/** The reply's first bold words and what is drawn, such as "Quiz, round 2 of 3 (6 places, 9 tunnels)". */
function defaultTitle({ paragraphs, scene }: Reply): string {
  const spans = paragraphs.flatMap((paragraph) => (paragraph.kind === 'line' ? paragraph.spans : []));
  const heading = spans.find((span) => typeof span === 'object' && 'bold' in span)?.bold ?? 'Tunnels';
  if (!scene) return heading;
  const { system, markers, route } = scene;
  if (route) return `${heading} (the route ${formatRoute(route)})`;
  if (markers) return `${heading} (${countOf(markers.length, 'marker')})`;
  return `${heading} (${countOf(system.places, 'place')}, ${countOf(system.tunnels.length, 'tunnel')})`;
}

/**
 * A picture is posted apart from its text, so its title and alt text say what it belongs to.
 * A reply that the next tap replaces has none, because each tap would send another by direct message.
 */
export function picturesOf(reply: Reply): Upload[] {
  if (!reply.picture || reply.isReplacedOnTap) return [];
  const { name, png, alt } = reply.picture;
  const title = printable(reply.pictureTitle ?? defaultTitle(reply), MAX_TITLE_LENGTH);
  return [{ name, title, bytes: png, alt: `${title}. ${alt}` }];
}

/** Uploads the files in parallel. Never rejects. */
export async function uploadAll(
  { api, log }: Workspace,
  uploads: readonly Upload[],
  location: Promise<Location>,
  comment?: string,
): Promise<UploadResult> {
  const knownLocation = location.catch(() => undefined);
  const results = await Promise.allSettled(
    uploads.map((upload) => uploadFile(api, upload, location, comment)),
  );
  const files = results.flatMap((result) => (result.status === 'fulfilled' ? result.value : []));
  const failure = results.find((result) => result.status === 'rejected');
  if (!failure) return { files };
  log.warn({ err: failure.reason }, 'Could not upload a file');
  return { files, fix: uploadFailureReason(failure.reason, (await knownLocation)?.channel ?? '') };
}

/** Returns the reply as it should read after these uploads, or undefined if they all succeeded. */
export function withFailures(reply: Reply, files: UploadResult, picture: UploadResult): Reply | undefined {
  // A workspace may allow pictures and nothing else.
  if (files.fix) return withoutFiles(picture.fix ? reply : { ...reply, scene: undefined }, FORMAT, files.fix);
  if (!picture.fix) return undefined;
  // The text drawing comes back, and it may be too long for the message.
  const plain = withoutPicture(reply, picture.fix);
  const needsMoreFiles = filesOf(plain).length > files.files.length;
  return needsMoreFiles ? withoutFiles({ ...reply, files: [] }, FORMAT, picture.fix) : plain;
}
