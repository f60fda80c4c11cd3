// The device efficiencies and the class limits come from the build; this only applies them.
(() => {
  const form = document.querySelector(".calculator");
  const { devices, control, scales, words } = JSON.parse(form.querySelector("script").textContent);
  const { climate, load, scale, heater, result } = form.elements;
  const note = form.querySelector(".notes");

  function update() {
    const waterScale = scales[`water_${load.value}`];
    scale.parentElement.hidden = Boolean(waterScale);
    const typed = heater.value.replace("%", "").replace(",", ".").trim();
    const given = /^\d+(\.\d{0,2})?$/.test(typed) ? Number(typed) : NaN;
    if (!(given >= 10 && given <= 1000)) {
      result.value = "";
      note.textContent = words.invalid;
      return;
    }
    const [device, assumed] = devices[climate.value][load.value];
    const benefit = waterScale ? 0 : control;
    // Halves go up, and the class follows from the figure as shown.
    const shown = Math.floor(device * given + benefit + 0.5 + 1e-9);
    const steps = waterScale ?? scales[scale.value];
    const [letter, , indicative] = steps.find(([, bound]) => bound === null || shown >= bound) ?? [];
    const mark = (applies) => (applies ? "\u00a0†" : "");
    result.value = `${words.efficiency} ${shown} %${mark(assumed)}`;
    if (letter) result.value += ` · ${words.class}\u00a0${letter}${mark(assumed || indicative)}`;
    const reasons = [assumed, indicative && words.limits].filter(Boolean).join(" · ");
    note.textContent = [benefit && words.control, reasons && `† ${words.assumed} ${reasons}.`]
      .filter(Boolean)
      .join(" ");
  }

  form.addEventListener("input", update);
  form.addEventListener("submit", (event) => event.preventDefault());
  form.hidden = false;
  update();
})();
