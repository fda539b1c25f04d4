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

/**
 * Like `fetch`, but it follows no redirect and reads the whole response at once. So only an upload needs
 * web streams, which cost several times as much processor time as the rest of a call.
 */
export async function send(url: string | URL, init: HttpRequest = {}): Promise<HttpResponse> {
  const headers = { ...init.headers };
  let body: HttpRequest['body'] | Buffer = init.body;
  if (body && typeof body !== 'string') {
    // undici cannot encode Node's own FormData, but a Response can.
    const multipart = new Response(body);
    headers['content-type'] = multipart.headers.get('content-type') ?? '';
    body = Buffer.from(await multipart.arrayBuffer());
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
