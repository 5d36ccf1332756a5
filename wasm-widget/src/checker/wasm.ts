// Calls one of our wasm modules. `shim/src/lib.rs` is the other side.

interface Exports {
  memory: WebAssembly.Memory;
  buffer(length: number): number;
  call(): number;
}

/** Gives null if the module has no answer. Only the last field may have a NUL, or be bytes. */
export type Call = (...fields: (string | number | Uint8Array)[]) => unknown;

function inflate(base64: string): Promise<ArrayBuffer> {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let position = 0; position < bytes.length; position++)
    bytes[position] = binary.charCodeAt(position);
  const packed = new Response(bytes).body;
  return new Response(packed?.pipeThrough(new DecompressionStream("deflate"))).arrayBuffer();
}

/** The module is deflated, which more than makes up for the base64. */
export async function instantiate(base64: string): Promise<Call> {
  const module = await WebAssembly.compile(await inflate(base64));
  const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];
  let wasm: Exports | undefined;
  return (...fields) => {
    try {
      const exports = (wasm ??= new WebAssembly.Instance(module).exports as unknown as Exports);
      const view = (length: number) => {
        // Asking for the buffer may grow the memory, so that must come first.
        const start = exports.buffer(length) >>> 0;
        return new Uint8Array(exports.memory.buffer, start, length);
      };
      const last = fields.at(-1);
      const bytes = last instanceof Uint8Array ? last : undefined;
      const texts = encoder.encode((bytes ? fields.with(-1, "") : fields).join("\0"));
      const request = view(texts.length + (bytes?.length ?? 0));
      request.set(texts);
      if (bytes) request.set(bytes, texts.length);
      return JSON.parse(decoder.decode(view(exports.call()))) as unknown;
    } catch {
      // It ran out of memory or stack. Its state is unknown, so the next call gets a new instance.
      wasm = undefined;
      return null;
    }
  };
}
