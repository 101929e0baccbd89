// Asks for the token.
import { useToken } from "../api.js";
import { h } from "../dom.js";
import { badge } from "../parts/badge.js";
import { blank } from "../parts/blocks.js";

export function signIn(wasRefused, onToken) {
  // The field has no name, so not even a form sent by mistake could put it in an address.
  const field = h("input", {
    type: "password",
    "aria-label": "Token",
    autocomplete: "current-password",
    required: "",
    pattern: "\\s*[!-~]+\\s*",
    title: "ASCII, with no spaces",
  });
  const form = h("form", {}, field, h("button", { class: "button primary" }, "Open"));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    useToken(field.value.trim());
    form.reset();
    onToken();
  });
  return {
    title: "Token needed",
    body: blank("This Warrener needs its token", "It is kept in this tab until you close it.", form,
      h("p", { role: "alert" }, wasRefused && badge("critical", "That token was refused"))),
  };
}
