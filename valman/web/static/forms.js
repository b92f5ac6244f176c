// Sends forms without leaving the page, so that a refusal appears in place and loses nothing that
// was typed. Where the server asks for a passkey, the form is sent again with the answer.

const parse = (html) => new DOMParser().parseFromString(html, "text/html");

async function send(form, button) {
  const action = button?.getAttribute("formaction") ?? form.getAttribute("action");
  const body = new FormData(form, button);
  const headers = { "X-Valman-Form": "1" };
  for (;;) {
    const response = await fetch(action, { method: "POST", body, headers });
    const type = response.headers.get("Content-Type") ?? "";
    if (response.status === 413) throw new Error("That is larger than this server accepts.");
    if (type.startsWith("text/html")) return show(form, parse(await response.text()));
    if (!type.startsWith("application/json")) throw new Error(await response.text());
    const answer = await response.json();
    if (answer.location) return go(answer.location);
    headers["X-Valman-Passkey"] = JSON.stringify(await ask(answer));
  }
}

function go(address) {
  const [to, from] = [new URL(address, location), new URL(location)];
  const isHere = to.pathname + to.search === from.pathname + from.search;
  if (!isHere) return location.assign(to);
  history.replaceState(null, "", to);
  location.reload();
}

function ask({ create, get }) {
  if (!window.PublicKeyCredential?.parseRequestOptionsFromJSON) {
    throw new Error("This browser is too old for passkeys. Update it, or use another.");
  }
  return create
    ? navigator.credentials.create({ publicKey: PublicKeyCredential.parseCreationOptionsFromJSON(create) })
    : navigator.credentials.get({ publicKey: PublicKeyCredential.parseRequestOptionsFromJSON(get) });
}

// A whole page takes the place of this one. Anything less is shown at the end of the form.
function show(form, page) {
  const main = page.querySelector("main");
  if (main) {
    document.querySelector("main").replaceWith(main);
    document.querySelector("body > aside")?.replaceWith(...page.querySelectorAll("body > aside"));
    return (main.querySelector("[autofocus]") ?? main).focus();
  }
  const answer = Object.assign(document.createElement("div"), { className: "answer" });
  answer.append(...page.body.childNodes);
  form.append(answer);
  for (const problem of answer.querySelectorAll(".problems li")) {
    const field = form.elements.namedItem(problem.dataset.place ?? "");
    const label = field?.closest?.(".field");
    if (!label) continue;
    problem.querySelector("b").textContent = label.firstElementChild.textContent;
    const list = Object.assign(document.createElement("ul"), { className: "answer problems", role: "alert" });
    list.append(problem);
    label.append(list);
    field.setAttribute("aria-invalid", "true");
  }
  answer.querySelector(".problems:not(:has(li))")?.remove();
  answer.scrollIntoView({ block: "nearest" });
  form.querySelector("[aria-invalid]")?.focus();
  answer.querySelector("[data-select]")?.select();
}

function explain(form, error) {
  const page = parse('<ul class="problems" role="alert"><li></li></ul>');
  page.querySelector("li").textContent =
    { NotAllowedError: "The passkey was not used, so nothing was recorded.",
      InvalidStateError: "This device already holds one of your passkeys.",
      TypeError: "The server did not answer. Your entries are still here.",
    }[error.name] ?? error.message;
  show(form, page);
}

document.addEventListener("submit", async (event) => {
  const form = event.target;
  if (form.getAttribute("method") !== "post" || form.classList.contains("download")) return;
  event.preventDefault();
  if (form.ariaBusy) return;
  form.querySelectorAll(".answer").forEach((old) => old.remove());
  form.querySelectorAll("[aria-invalid]").forEach((field) => field.removeAttribute("aria-invalid"));
  form.ariaBusy = "true";
  try {
    await send(form, event.submitter);
  } catch (error) {
    explain(form, error);
  } finally {
    form.ariaBusy = null;
  }
});

// An element with an id and `data-live` follows the server, for as long as it is sent so marked.
async function follow() {
  const live = [...document.querySelectorAll("[data-live]")];
  const response = live.length && !document.hidden && (await fetch(location).catch(() => null));
  if (response?.redirected && !isInUse()) return location.replace(response.url);
  if (response?.ok && !response.redirected) {
    const page = parse(await response.text());
    for (const old of live) {
      if (!old.isConnected) continue;
      const fresh = page.getElementById(old.id);
      const hasEnded = !fresh?.hasAttribute("data-live");
      if (hasEnded && old.dataset.live === "reload" && !isInUse()) return location.reload();
      if (!fresh) old.remove();
      else if (!fresh.isEqualNode(old)) renew(old, fresh);
    }
  }
  setTimeout(follow, 1000);
}

// While someone types or signs, only the part that has ended is renewed.
let hasTyped = false;
document.addEventListener("input", () => (hasTyped = true));
const isInUse = () => hasTyped || document.querySelector("form[aria-busy]");

function renew(old, fresh) {
  const controls = (element) => [...element.querySelectorAll("a, button")];
  const focused = controls(old).indexOf(document.activeElement);
  old.replaceWith(fresh);
  controls(fresh)[focused]?.focus();
}
setTimeout(follow, 1000);

// An invitation's code follows the # of its link, which browsers do not send and logs do not keep.
// The tab holds on to it while the person is away at the company's sign-on.
if (location.pathname === "/sign-in/join") {
  if (location.hash) sessionStorage.invitation = location.hash.slice(1);
  const field = document.querySelector("[data-from-link]");
  if (field) field.value ||= sessionStorage.invitation ?? "";
} else {
  sessionStorage.removeItem("invitation");
}

document.addEventListener("change", ({ target }) => {
  const boxes = target.dataset.all ? target.form.querySelectorAll(`[name=${target.dataset.all}]`) : [];
  for (const box of boxes) box.checked = target.checked;
});
