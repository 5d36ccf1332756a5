// Runs the tutor's wasm off the page's thread. The first message is the module, as base64.
import type { TutorReply, TutorRequest } from "../checker/types";
import { type Call, instantiate } from "../checker/wasm";

type TutorCall = Call<TutorRequest, TutorReply>;

export type WorkerReply = { reply: unknown } | { failure: string };

let module: Promise<TutorCall> | undefined;

addEventListener("message", ({ data }: MessageEvent<string | Parameters<TutorCall>>) => {
  const send = (message: WorkerReply) => postMessage(message);
  if (typeof data === "string") module = instantiate<TutorRequest, TutorReply>(data);
  else
    module
      ?.then((call) => send({ reply: call(...data) }))
      .catch((error: unknown) => send({ failure: (error as Error).message }));
});
