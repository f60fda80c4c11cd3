// The calculator under a fiche: a package's efficiency and class with the reader's heater.
// The device efficiencies, the coefficients and the class limits all come from the build.
(() => {
  const form = document.querySelector(".calculator");
  const data = JSON.parse(form.querySelector("script").textContent);
  const { devices, control, scales, words, exact = {}, own: packageFields = {} } = data;
  const { climate, load, size, scale, heater, result } = form.elements;
  const note = form.querySelector(".notes");
  const local = new Intl.NumberFormat(document.documentElement.lang, {
    maximumFractionDigits: 9,
    useGrouping: false,
  });
  let isEdited = false;

  const isWater = () => `water_${load.value}` in scales;
  const isTabled = () => load.value in devices[climate.value];

  // "12,000" and "12.000" are thousands of kWh, and no heater's kW.
  function typed(field, hasThousands = false) {
    let text = field.value.replace(/[%\s]/g, "");
    if (hasThousands && /^[1-9]\d{0,2}([.,]\d{3})$/.test(text)) text = text.replace(/[.,]/, "");
    return /^\d+([.,]\d*)?$/.test(text) ? Number(text.replace(",", ".")) : NaN;
  }

  // The factor is held at the formula's peak, and then within its limits.
  function atExactLoad(given) {
    const { a, b, c, minimum, maximum, gty, tank, hours, marks, assumed } = exact[climate.value];
    const x = Math.min(gty / (given * hours[load.value]), a < 0 ? -b / (2 * a) : Infinity);
    const formula = a * x * x + b * x + c;
    const limit = formula < minimum - 1e-9 ? "min" : formula > maximum + 1e-9 ? "max" : "";
    return [Math.min(Math.max(formula, minimum), maximum) * tank, assumed || marks[limit]];
  }

  function showOwnHeater(service) {
    const fields = packageFields[climate.value]?.[service] ?? {};
    for (const [name, value] of Object.entries(fields)) {
      form.elements[name].value = typeof value === "number" ? local.format(value) : value;
    }
  }

  function refuse(reason) {
    result.value = "";
    note.textContent = reason;
  }

  function update() {
    scale.parentElement.hidden = isWater();
    if (size) {
      size.parentElement.hidden = isTabled();
      size.previousElementSibling.textContent = load.selectedOptions[0].text;
    }
    const given = typed(heater);
    const ownSize = isTabled() ? 1 : typed(size, load.value === "demand");
    if (!(ownSize > 0)) return refuse(words.size);
    if (!(given >= 10 && given <= 1000)) return refuse(words.invalid);

    const [device, assumed] = isTabled() ? devices[climate.value][load.value] : atExactLoad(ownSize);
    const benefit = isWater() ? 0 : control;
    // Halves go up, and the class follows from the figure as shown.
    const shown = Math.floor(device * given + benefit + 0.5 + 1e-9);
    const steps = scales[isWater() ? `water_${load.value}` : scale.value];
    const [letter, , indicative] = steps.find(([, bound]) => bound === null || shown >= bound) ?? [];
    const mark = (applies) => (applies ? "\u00a0†" : "");
    result.value = `${words.efficiency} ${shown} %${mark(assumed)}`;
    if (letter) result.value += ` · ${words.class}\u00a0${letter}${mark(assumed || indicative)}`;
    note.textContent = [
      isTabled() && !isWater() && words.bin,
      benefit && words.control,
      (assumed || indicative) && `† ${words.assumed}`,
    ]
      .filter(Boolean)
      .join(" ");
  }

  // Until a figure is typed, the fields follow the package's own heater.
  form.addEventListener("input", ({ target }) => {
    isEdited ||= target === heater || target === size;
    const service = isWater() ? "water" : "space";
    if (!isEdited && target === climate) showOwnHeater(service);
    if (!isEdited && target === load) {
      const fields = packageFields[climate.value]?.[service];
      if (fields) heater.value = local.format(fields.heater);
      if (size) size.value = fields?.load === load.value && fields.size ? local.format(fields.size) : "";
    }
    update();
  });
  form.addEventListener("submit", (event) => event.preventDefault());

  const [first] = Object.keys(packageFields);
  if (first) {
    climate.value = first;
    showOwnHeater("space" in packageFields[first] ? "space" : "water");
  }
  form.hidden = false;
  update();
})();
