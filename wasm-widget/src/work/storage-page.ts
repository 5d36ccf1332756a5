// The script of the one hidden page that holds all saved work. In Firefox each local file has a
// storage of its own, so the other pages must come here.
import { type Draft, readStoredDraft, storeDraft, withOthers } from "./format";
import type { Reply, Request } from "./messages";

const SCHEME_KEY = "minicalc-scheme";
const PROBE_KEY = "minicalc-probe";

/** Local files have no origin to tell them by. On the web, only this site is answered. */
const trustedOrigin = location.protocol === "file:" ? "*" : location.origin;

/** Chromium shares one storage among all local files, so keys carry the course's id. */
const prefix = (course: string) => `minicalc/${encodeURIComponent(course)}/`;

function reply(message: Reply): void {
  parent.postMessage(message, trustedOrigin);
}

function readDraft(key: string): Draft | undefined {
  const stored = localStorage.getItem(key);
  return stored === null ? undefined : readStoredDraft(stored);
}

function answer(request: Request): Reply {
  const done: Reply = { kind: "done", canSave: false, drafts: [] };
  const start = prefix(request.course);
  try {
    if (request.kind === "save") {
      const { id, draft, base } = request;
      const stored = readDraft(start + id);
      const unseen = stored && stored.text !== base ? [stored.text, ...(stored.others ?? [])] : [];
      const merged = withOthers(draft.text, [...(draft.others ?? []), ...unseen]);
      localStorage.setItem(start + id, storeDraft(merged));
      done.drafts.push([id, merged]);
    } else if (request.kind === "scheme") {
      localStorage.setItem(SCHEME_KEY, request.scheme);
    } else {
      for (const key of Object.keys(localStorage).filter((key) => key.startsWith(start))) {
        const draft = readDraft(key);
        if (draft) done.drafts.push([key.slice(start.length), draft]);
      }
      done.scheme = localStorage.getItem(SCHEME_KEY);
      localStorage.setItem(PROBE_KEY, "written");
      localStorage.removeItem(PROBE_KEY);
    }
    done.canSave = true;
  } catch {
    // Storage is blocked or full. What could be read is still sent.
  }
  return done;
}

addEventListener("message", (event: MessageEvent<Request>) => {
  if (event.source === parent && (trustedOrigin === "*" || event.origin === trustedOrigin))
    reply(answer(event.data));
});
addEventListener("storage", (event) => {
  if (event.key !== PROBE_KEY) reply({ kind: "changed" });
});
reply({ kind: "ready" });
