// The addresses of the pages. All that says what is shown is after the #, so any view can be shared.

export function linkTo(page, parameters = {}) {
  const given = Object.entries(parameters).filter(([, value]) => value != null);
  // Chat programs leave a final full stop out of a link, and read asterisks as emphasis.
  const query = `${new URLSearchParams(given)}`.replaceAll("*", "%2A").replace(/\.$/, "%2E");
  return `#/${page}${query && "?"}${query}`;
}

export const queueLink = ({ cluster, vhost, queue }) => linkTo("queue", { cluster, vhost, queue });

export const workloadLink = (workload) => linkTo("workload", { workload });

export function here() {
  const [, page = "", query = ""] = /^#\/([a-z]*)\??(.*)$/.exec(location.hash) ?? [];
  return { page, parameters: Object.fromEntries(new URLSearchParams(query)) };
}

/** The present page, with some parameters changed. Null removes one. */
export function linkWith(changes) {
  const { page, parameters } = here();
  return linkTo(page, { ...parameters, ...changes });
}
