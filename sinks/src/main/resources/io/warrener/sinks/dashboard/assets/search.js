// The search box, which is kept in step with the address.
import { here, linkTo } from "./links.js";

/** Short enough to feel immediate, and longer than the time between two keys. */
const TYPING_PAUSE_MS = 150;

const form = document.getElementById("search");
const input = form.querySelector("input");
let timer;

export function startSearch(onChange) {
  const search = () => {
    const { page, parameters } = here();
    const link = linkTo("", { search: input.value || null, sort: parameters.sort });
    // One step back undoes the whole search, not one letter of it.
    if (page === "" && parameters.search) history.replaceState(null, "", link);
    else history.pushState(null, "", link);
    onChange();
  };
  input.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(search, TYPING_PAUSE_MS);
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    (document.querySelector("main tbody a") ?? document.querySelector("main")).focus();
  });
  addEventListener("keydown", focusOnSlash);
  addEventListener("hashchange", followAddress);
  followAddress();
}

function focusOnSlash(event) {
  if (event.key !== "/" || event.metaKey || event.target.matches?.("input")) return;
  event.preventDefault();
  input.focus();
  input.select();
}

function followAddress() {
  clearTimeout(timer);
  input.value = here().parameters.search ?? "";
}
