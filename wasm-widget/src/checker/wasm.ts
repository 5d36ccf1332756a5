// Calls one of our wasm modules. `shim/src/lib.rs` is the other side.
import type { Failure } from "./types";

interface Exports {
  memory: WebAssembly.Memory;
  buffer(length: number): number;
  call(jsonLength: number): number;
  is_out_of_memory(): number;
}

/** A Rust enum arrives as an object with one key, which is the name of its variant. */
export type Variant<Enum> = Enum extends object ? keyof Enum & string : never;
export type Payload<Enum, Name extends string> = Enum extends Record<Name, infer T> ? T : never;

/** Sends one request, with any file that it is about. It throws a `WasmError` if that fails. */
export type Call<Request, Reply> = <Name extends Variant<Request>>(
  name: Name,
  request: Payload<Request, Name>,
  file?: Uint8Array,
) => Payload<Reply, Name>;

export class WasmError extends Error {
  constructor(
    readonly kind: Failure["kind"] | "out-of-memory" | "crash",
    message: string,
  ) {
    super(message);
  }
}

/** Half of a surrogate pair has no UTF-8 form. Its replacement has the same length. */
const wellFormed = (_: string, value: unknown) =>
  typeof value === "string" ? value.toWellFormed() : value;

function inflate(base64: string): Promise<ArrayBuffer> {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let position = 0; position < bytes.length; position++)
    bytes[position] = binary.charCodeAt(position);
  const packed = new Response(bytes).body;
  return new Response(packed?.pipeThrough(new DecompressionStream("deflate"))).arrayBuffer();
}

function exchange(wasm: Exports, json: Uint8Array, file: Uint8Array): string {
  const view = (length: number) => {
    // Asking for the buffer may grow the memory, so that must come first.
    const start = wasm.buffer(length) >>> 0;
    return new Uint8Array(wasm.memory.buffer, start, length);
  };
  const request = view(json.length + file.length);
  request.set(json);
  request.set(file, json.length);
  return new TextDecoder().decode(view(wasm.call(json.length)));
}

/** The module is deflated, which more than makes up for the base64. */
export async function instantiate<Request, Reply>(base64: string): Promise<Call<Request, Reply>> {
  const module = await WebAssembly.compile(await inflate(base64));
  let wasm: Exports | undefined;
  return (name, request, file = new Uint8Array()) => {
    let reply: { Ok: Record<string, unknown> } | { Err: Failure };
    try {
      wasm ??= new WebAssembly.Instance(module).exports as unknown as Exports;
      const json = new TextEncoder().encode(JSON.stringify({ [name]: request }, wellFormed));
      reply = JSON.parse(exchange(wasm, json, file)) as typeof reply;
    } catch (error) {
      const isExhausted = wasm?.is_out_of_memory();
      // After a trap the instance's state is unknown, so the next call gets a new one.
      wasm = undefined;
      throw isExhausted
        ? new WasmError("out-of-memory", "the browser ran out of memory")
        : new WasmError("crash", String(error));
    }
    if ("Err" in reply) throw new WasmError(reply.Err.kind, reply.Err.message);
    return reply.Ok[name] as never;
  };
}
