// The calculator under a fiche: a package's efficiency and class with the reader's heater.
// The device efficiencies, the coefficients and the class limits all come from the build.
(() => {
  const form = document.querySelector(".calculator");
  const data = JSON.parse(form.querySelector("script").textContent);
  const { devices, control, scales, words, exact = {}, own: packageFields = {} } = data;
  const { climate, load, size, scale, heater, result } = form.elements;
  const fields = [climate, load, size, scale, heater].filter(Boolean);
  const note = form.querySelector(".notes");
  const local = new Intl.NumberFormat(document.documentElement.lang, {
    maximumFractionDigits: 9,
    useGrouping: false,
  });
  // The load that the fields were filled in for, each service's efficiency, and whether the reader typed any.
  let state = { load: "", efficiencies: {}, isEdited: false };

  const serviceOf = (name) => (`water_${name}` in scales ? "water" : "space");
  const isWater = () => serviceOf(load.value) === "water";
  const isTabled = () => load.value in devices[climate.value];
  const written = (value) => (typeof value === "number" ? local.format(value) : (value ?? ""));

  // "12,000" and "12.000" are thousands of kWh, and no heater's kW.
  function typed(field, hasThousands = false) {
    let text = field.value.replace(/[%\s]/g, "");
    if (hasThousands && /^[1-9]\d{0,2}([.,]\d{3})$/.test(text)) text = text.replace(/[.,]/, "");
    return /^\d+([.,]\d*)?$/.test(text) ? Number(text.replace(",", ".")) : NaN;
  }

  // The device efficiency, whether it rests on assumed values, and the limit that applied.
  // The factor is held at the formula's peak, and then within its limits.
  function atExactLoad(given) {
    const { a, b, c, minimum, maximum, gty, tank, hours, marks, assumed } = exact[climate.value];
    const ratio = gty / (given * hours[load.value]);
    const x = Math.min(ratio, a < 0 ? -b / (2 * a) : Infinity);
    const formula = a * x * x + b * x + c;
    const limit = formula < minimum - 1e-9 ? "min" : formula > maximum + 1e-9 ? "max" : "";
    const factor = Math.min(Math.max(formula, minimum), maximum);
    return [factor * tank, assumed || marks[limit], limit || (ratio > x + 1e-9 ? "peak" : "")];
  }

  // The typed size as the load that is now chosen, such as a boiler's kW as kWh. Empty if it can't be.
  function convertedSize() {
    const hours = exact[climate.value]?.hours ?? {};
    const value = (typed(size, state.load === "demand") * hours[state.load]) / hours[load.value];
    return value > 0 ? written(Number(value.toFixed(load.value === "demand" ? 0 : 2))) : "";
  }

  function showPackagesHeater(service) {
    for (const [name, value] of Object.entries(packageFields[climate.value]?.[service] ?? {})) {
      form.elements[name].value = written(value);
    }
  }

  // A figure that was given for one load must not be taken for another's.
  function followLoad() {
    const service = serviceOf(load.value);
    const ofPackage = packageFields[climate.value]?.[service];
    heater.value = state.efficiencies[service] ?? written(ofPackage?.heater);
    const isPackages = !state.isEdited && ofPackage?.load === load.value;
    if (size) size.value = isPackages ? written(ofPackage.size) : convertedSize();
  }

  function refuse(reason) {
    result.value = "";
    note.textContent = reason;
  }

  function update() {
    state.load = load.value;
    scale.parentElement.hidden = isWater();
    if (size) {
      size.parentElement.hidden = isTabled();
      size.previousElementSibling.textContent = load.selectedOptions[0].text;
    }
    const given = typed(heater);
    const heaterSize = isTabled() ? 1 : typed(size, load.value === "demand");
    if (!(heaterSize > 0)) return refuse(words.size);
    if (!(given >= 10 && given <= 1000)) return refuse(words.invalid);

    const [device, assumed, limit] = isTabled() ? devices[climate.value][load.value] : atExactLoad(heaterSize);
    const benefit = isWater() ? 0 : control;
    // Halves go up, and the class follows from the figure as shown.
    const shown = Math.floor(device * given + benefit + 0.5 + 1e-9);
    const steps = scales[isWater() ? `water_${load.value}` : scale.value];
    const [letter, , indicative] = steps.find(([, bound]) => bound === null || shown >= bound) ?? [];
    const mark = (applies) => (applies ? "\u00a0†" : "");
    result.value = `${words.efficiency} ${shown}\u00a0%${mark(assumed)}`;
    if (letter) result.value += ` · ${words.class}\u00a0${letter}${mark(assumed || indicative)}`;
    if (words[limit]) result.append(Object.assign(document.createElement("small"), { textContent: words[limit] }));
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
    state.isEdited ||= target === heater || target === size;
    if (target === heater) state.efficiencies[serviceOf(load.value)] = heater.value;
    if (target === climate && !state.isEdited) showPackagesHeater(serviceOf(load.value));
    if (target === load) followLoad();
    update();
    history.replaceState({ state, values: fields.map((field) => field.value) }, "");
  });
  form.addEventListener("submit", (event) => event.preventDefault());

  // After Back, a browser restores only some fields, and tells no one. So they are all kept in the history.
  addEventListener("pageshow", () => {
    if (history.state?.values) {
      state = history.state.state;
      fields.forEach((field, index) => (field.value = history.state.values[index]));
    }
    update();
  });

  const [first] = Object.keys(packageFields);
  if (first) {
    climate.value = first;
    showPackagesHeater("space" in packageFields[first] ? "space" : "water");
  }
  form.hidden = false;
  update();
})();
