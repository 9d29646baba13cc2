// biome-ignore lint/suspicious/noExplicitAny: request bodies are checked against GitHub's schemas at run time
export type Json = any;

export class Reply {
  readonly status: number;
  readonly body: Json;
  readonly headers: Record<string, string>;

  constructor(status: number, body?: Json, headers: Record<string, string> = {}) {
    this.status = status;
    this.body = body;
    this.headers = headers;
  }
}

/** An error that is GitHub's answer, not a fault of the stand-in. */
export class Refusal extends Error {
  readonly reply: Reply;

  constructor(status: number, message: string, extra: { errors?: Json[]; headers?: Record<string, string> } = {}) {
    super(message);
    this.reply = new Reply(status, { message, errors: extra.errors, status: String(status) }, extra.headers);
  }
}

export function found<Value>(value: Value | undefined | null | false): Value {
  if (value === undefined || value === null || value === false) throw new Refusal(404, 'Not Found');
  return value;
}

export function invalid(resource: string, message: string, code = 'custom'): Refusal {
  return new Refusal(422, 'Validation Failed', { errors: [{ resource, code, message }] });
}

/** One page of a list, with its `Link` header. */
export function paginate<Item>(url: URL, items: readonly Item[], toBody: (page: Item[]) => Json, usual = 30): Reply {
  const asked = url.searchParams.get('per_page');
  const size = asked ? Math.min(Number(asked), 100) : usual;
  const page = Number(url.searchParams.get('page') ?? 1);
  const body = toBody(items.slice((page - 1) * size, page * size));
  return new Reply(200, body, page * size < items.length ? nextLink(url, 'page', page + 1) : {});
}

export function nextLink(url: URL, parameter: string, value: number): Record<string, string> {
  const next = new URL(url);
  next.searchParams.set(parameter, String(value));
  return { link: `<${next}>; rel="next"` };
}
