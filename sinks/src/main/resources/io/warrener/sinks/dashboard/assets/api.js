// Reads Warrener's routes. Their addresses are relative, so that a proxy may add a prefix.

const TOKEN = "warrener.token";
const PATIENCE_MS = 8000;

let token = null;
withStorage((storage) => (token = storage.getItem(TOKEN)));

/** The tab keeps it. It goes in a header, never in an address or a cookie. */
export function useToken(value) {
  token = value;
  withStorage((storage) => storage.setItem(TOKEN, value));
}

/** Never throws. The `outcome` is ok, missing, unauthorised, refused or lost. */
export async function read(route, parameters) {
  try {
    const reply = await fetch(`api/v1/${route}?${new URLSearchParams(parameters)}`, {
      headers: token ? { Authorization: `Bearer ${token}` } : {},
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    if (reply.status === 401) return { outcome: "unauthorised", hadToken: token != null };
    // A proxy's error page is not JSON, and so counts as a lost connection.
    const data = await reply.json();
    if (reply.ok) return { outcome: "ok", data };
    if (reply.status === 404) return { outcome: "missing" };
    return { outcome: reply.status < 500 ? "refused" : "lost", reason: data.error };
  } catch {
    return { outcome: "lost" };
  }
}

function withStorage(use) {
  try {
    use(sessionStorage);
  } catch {
    // Where storage is blocked, the token lasts as long as the page.
  }
}
