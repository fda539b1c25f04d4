import { randomUUID } from 'node:crypto';
import { STATUS_CODES } from 'node:http';
import { request } from 'undici';

export interface HttpRequest {
  readonly method?: string;
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: string | FormData | null;
  readonly signal?: AbortSignal | null;
}

/** The parts of a `Response` that the SDKs read. */
export type HttpResponse = Pick<
  Response,
  'ok' | 'status' | 'statusText' | 'url' | 'headers' | 'body' | 'bodyUsed' | 'text' | 'json' | 'arrayBuffer'
>;

const quoted = (name: string): string => `"${name.replace(/["\r\n]/g, encodeURIComponent)}"`;

async function encodeMultipart(form: FormData, boundary: string): Promise<Buffer> {
  const parts: (string | Buffer)[] = [];
  for (const [name, value] of form) {
    parts.push(`--${boundary}\r\nContent-Disposition: form-data; name=${quoted(name)}`);
    if (typeof value === 'string') parts.push(`\r\n\r\n${value}\r\n`);
    else {
      const type = value.type || 'application/octet-stream';
      parts.push(`; filename=${quoted(value.name)}\r\nContent-Type: ${type}\r\n\r\n`);
      parts.push(Buffer.from(await value.arrayBuffer()), '\r\n');
    }
  }
  parts.push(`--${boundary}--\r\n`);
  return Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part) : part)));
}

/**
 * Like `fetch`, but it follows no redirect and reads the whole response at once. So it needs no web
 * streams, which cost several times as much processor time as the rest of a call.
 */
export async function send(url: string | URL, init: HttpRequest = {}): Promise<HttpResponse> {
  const headers = { ...init.headers };
  let body: HttpRequest['body'] | Buffer = init.body;
  if (body && typeof body !== 'string') {
    const boundary = randomUUID();
    headers['content-type'] = `multipart/form-data; boundary=${boundary}`;
    body = await encodeMultipart(body, boundary);
  }
  const response = await request(url, { method: init.method, headers, body, signal: init.signal });
  const bytes = await response.body.arrayBuffer();
  const text = async (): Promise<string> => Buffer.from(bytes).toString();
  return {
    ok: response.statusCode >= 200 && response.statusCode < 300,
    status: response.statusCode,
    statusText: STATUS_CODES[response.statusCode] ?? '',
    url: String(url),
    headers: new Headers(Object.entries(response.headers).map(([name, value]) => [name, String(value)])),
    body: null,
    bodyUsed: true,
    text,
    json: async () => JSON.parse(await text()),
    arrayBuffer: async () => bytes,
  };
}
