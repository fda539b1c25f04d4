import { Refusal } from '../../src/base/refusal.js';
import { printable } from '../../src/base/words.js';
import { checkSize, readWithinLimit } from '../../src/puzzle/input/limits.js';

interface RemoteFile {
  readonly name: string;
  readonly url: string;
  /** As the platform states it. It saves a download, but is not trusted. */
  readonly size?: number;
}

interface DownloadOptions {
  readonly fileOrigins: readonly string[];
  /** An overridden API address, whose origin may serve files too. */
  readonly apiUrl?: string;
  readonly token?: string;
}

const TIMEOUT_MS = 15_000;
const MAX_REDIRECTS = 3;

function failure({ name }: RemoteFile, cause: string, fix = 'Upload it again, or paste the text.'): Refusal {
  return new Refusal({ problem: `I could not download ${printable(name, 60)}: ${cause}.`, fix });
}

export class Downloader {
  private readonly origins: readonly string[];

  constructor(private readonly options: DownloadOptions) {
    this.origins = [...options.fileOrigins, ...(options.apiUrl ? [new URL(options.apiUrl).origin] : [])];
  }

  /** `accessFix` says what to do when the platform withholds the file. */
  async read(file: RemoteFile, accessFix: string): Promise<Uint8Array> {
    checkSize(file.size ?? 0);
    const signal = AbortSignal.timeout(TIMEOUT_MS);
    try {
      const { body } = await this.follow(file, accessFix, signal);
      const bytes = body ? await readWithinLimit(body) : new Uint8Array();
      // Slack answers a missing scope with its sign-in page and status 200.
      if (/^\s*<(!doctype html|html)/i.test(Buffer.from(bytes.subarray(0, 64)).toString())) {
        throw failure(file, 'a web page came in its place', accessFix);
      }
      return bytes;
    } catch (error) {
      if (error instanceof Refusal) throw error;
      throw failure(file, signal.aborted ? 'the download stalled' : 'the connection broke');
    }
  }

  /** Follows redirects by hand, so that each is checked and the token goes only to the platform's own hosts. */
  private async follow(file: RemoteFile, accessFix: string, signal: AbortSignal): Promise<Response> {
    const { token } = this.options;
    let url = new URL(file.url);
    for (let hop = 0; hop <= MAX_REDIRECTS; hop++) {
      // A redirect to another host leads to a sign-in page.
      const fix = hop > 0 ? accessFix : 'Upload it here, or paste the text.';
      if (!this.origins.includes(url.origin))
        throw failure(file, "it is not on the platform's file host", fix);
      const headers: Record<string, string> = token ? { authorization: `Bearer ${token}` } : {};
      const response = await fetch(url, { headers, redirect: 'manual', signal });
      if (response.ok) return response;
      await response.body?.cancel();
      const location = response.headers.get('location');
      if (!location) {
        const isDenied = [401, 403, 404].includes(response.status);
        throw failure(file, `the server answered ${response.status}`, isDenied ? accessFix : undefined);
      }
      url = new URL(location, url);
    }
    throw failure(file, 'it redirects too often');
  }
}
