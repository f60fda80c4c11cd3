// Keeps the page up to date with the folder, sends dropped files, and guards what was typed.
const ASK_EVERY_MS = 200;
const byId = (id) => document.getElementById(id);
let isEditing = false;

const address = new URL(location);
const { root } = byId("page").dataset;
address.searchParams.delete("token");
if (!address.pathname.startsWith(root)) address.pathname = root + address.pathname;
history.replaceState(null, "", address);

// What is open, scrolled or in focus stays so.
async function refresh() {
  const answer = await fetch(location.href);
  const fresh = new DOMParser().parseFromString(await answer.text(), "text/html").getElementById("page");
  if (!fresh || isEditing) return;
  const page = byId("page");
  const folds = [...page.querySelectorAll("details[id]")].map((fold) => [fold.id, fold.open]);
  const { scrollLeft, scrollTop } = byId("grid") ?? {};
  const stops = () => [...document.querySelectorAll("a, button, input, select, textarea, summary")];
  const focus = stops().indexOf(document.activeElement);
  page.replaceWith(fresh);
  for (const [id, open] of folds) byId(id)?.toggleAttribute("open", open);
  byId("grid")?.scrollTo(scrollLeft ?? 0, scrollTop ?? 0);
  stops()[focus]?.focus({ preventScroll: true });
  nameProfile();
}

async function follow() {
  try {
    const { ask, state } = byId("page").dataset;
    const now = await (await fetch(ask)).json();
    byId("lost").hidden = true;
    const bar = document.querySelector("progress");
    if (bar && now.total) Object.assign(bar, { max: now.total, value: now.done });
    if (state && now.state !== state && !isEditing) await refresh();
  } catch {
    byId("lost").hidden = false;
  }
  setTimeout(follow, ASK_EVERY_MS);
}
setTimeout(follow, ASK_EVERY_MS);

// A form that is being filled in is not swept away. A single field is, once it is left.
document.addEventListener("input", () => (isEditing = true));
document.addEventListener("focusout", ({ target }) => {
  if (target.closest?.(".row, .change") && !target.closest(".company, .card[enctype]")) isEditing = false;
});
document.addEventListener("change", ({ target }) => {
  const names = target.closest(".drop")?.querySelector("[data-names]");
  if (names) names.textContent = [...target.files].map((file) => file.name).join(", ");
  if ("atOnce" in target.dataset && target.files?.length !== 0) target.form.submit();
});

// The browser asks before it leaves a form with changes that aren't saved.
document.addEventListener("input", ({ target }) => target.closest("[data-guarded]")?.setAttribute("data-unsaved", ""));
document.addEventListener("submit", ({ target }) => target.removeAttribute("data-unsaved"));
window.addEventListener("beforeunload", (event) => document.querySelector("[data-unsaved]") && event.preventDefault());

// A tested Qnonsol holds for one heater's load profile, one tank and one number of collectors.
function nameProfile() {
  const field = byId("qnonsol");
  if (!field) return;
  const { heater, boiler_load_profile: typedProfile } = field.closest("form").elements;
  const profile = heater.value === "typed" ? typedProfile.value : heater.selectedOptions[0].dataset.profile;
  field.querySelector("[data-profile]").textContent = profile;
  field.hidden = !profile;
}
nameProfile();
document.addEventListener("input", ({ target }) => {
  if (!byId("qnonsol") || !["heater", "tank", "count", "boiler_load_profile"].includes(target.name)) return;
  target.form.elements.qnonsol.value = "";
  nameProfile();
});

document.addEventListener("click", ({ target }) => target.matches("[data-back]") && history.back());
// A file that misses its box must not take the page's place.
for (const kind of ["dragover", "drop"]) {
  document.addEventListener(kind, (event) => event.target.type !== "file" && event.preventDefault());
}
