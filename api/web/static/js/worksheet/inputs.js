// The inputs for single values, and for a rating with its levels and a report's passages.
import { button, element, fitHeight, followName, hint, newId } from "./elements.js";

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,2})?$/i;
const LONG_TEXTS = ["evidence", "scope"];
const MAX_GROUNDS = 2000;
const PASSAGES_SHOWN = 2;

// What is no number, such as 0,33, goes to the service as it is, which says what is wrong with it.
const readNumber = (text) => (NUMBER.test(text) ? Number(text) : text);

export function drawInput(form, field, holder, key) {
  const set = (value) => {
    if (value === "" || value === undefined) delete holder[key];
    else holder[key] = value;
    form.changed();
  };
  const [value, id] = [holder[key], newId()];
  const wrap = (kind, ...parts) =>
    element("div", { className: `input ${kind}` }, element("label", { htmlFor: id }, field.label), ...parts);

  if (field.kind === "flag") {
    const box = element("input", {
      id,
      type: "checkbox",
      checked: value ?? field.default,
      onchange: () => set(box.checked),
    });
    return element(
      "div",
      { className: "input wide" },
      element("label", { className: "tick" }, box, field.label),
      hint(field.help),
    );
  }
  if (field.kind === "choice" || field.ids_from) {
    const options = field.ids_from ? form.listIds(field, holder) : field.options;
    if (!options.length && value === undefined) return null;
    const [guidance, passages] = [element("span", { className: "hint" }), element("div")];
    const explain = () => {
      guidance.textContent = options.find((option) => option.value === select.value)?.guidance ?? field.help ?? "";
    };
    const select = drawSelect(options, value ?? field.default, field, (chosen) => {
      set(chosen);
      explain();
      const starts = options.find((option) => option.value === chosen)?.starts;
      if (starts) form.enter(starts, holder);
    });
    select.id = id;
    explain();
    passages.append(
      drawPassages(
        form,
        options.flatMap((option) => option.factors ?? []),
        holder,
        form.hasGrounds(holder),
      ),
    );
    return wrap(
      passages.textContent || options.some((option) => option.label.length > 45 || option.starts) ? "wide" : "choose",
      select,
      guidance,
      passages,
    );
  }
  const isLong = LONG_TEXTS.includes(key);
  const box = element(isLong ? "textarea" : "input", {
    id,
    value: [value ?? ""].flat().join(" "),
    required: !!field.required,
  });
  box.placeholder = field.default ?? "";
  box.dataset.key = key;
  if (field.kind === "number") box.inputMode = "decimal";
  if (isLong) fitHeight(box);
  box.oninput = () => {
    const text = box.value.trim();
    if (isLong) fitHeight(box);
    if (key === "id") form.renamed(holder, text);
    if (field.kind === "numbers") set(text && text.split(/[,;]?\s+|;/).map(readNumber));
    else set(field.kind === "number" ? readNumber(text) : text);
  };
  return wrap(isLong || key === "title" ? "wide" : field.kind, box, hint(field.help));
}

export function drawSelect(options, value, field, onChoice) {
  const known = value === undefined || options.some((option) => option.value === value);
  const all = [...options, ...(known ? [] : [{ value, label: `${value} (not known)` }])];
  const select = element(
    "select",
    { required: !!field.required, onchange: () => onChoice(select.value) },
    field.default ? null : element("option", { value: "" }, field.required ? "Choose…" : "–"),
    all.map(({ value, label, effect, key }) =>
      followName(element("option", { value }, label, effect && ` (${effect})`), key),
    ),
  );
  select.value = value ?? "";
  return select;
}

// Several of some options, as boxes to tick.
export function drawTicks(form, field, holder, options) {
  const chosen = holder[field.name] ?? [];
  const unknown = chosen.filter((value) => !options.some((option) => option.value === value));
  if (!options.length && !unknown.length) return null;
  const ticks = [...options, ...unknown.map((value) => ({ value, label: value }))].map(
    ({ value, label, guidance, key, remark }) => {
      const box = followName(element("input", { type: "checkbox", value, checked: chosen.includes(value) }), key);
      box.onchange = () => {
        const others = (holder[field.name] ?? []).filter((each) => each !== box.value);
        holder[field.name] = box.checked ? [...others, box.value] : others;
        form.changed();
      };
      return element(
        "label",
        { className: "tick", title: guidance ?? "" },
        box,
        followName(element("span", {}, label), key),
        hint(remark),
      );
    },
  );
  return element(
    "fieldset",
    { className: "input wide ticks" },
    element("legend", {}, field.label),
    ticks,
    hint(field.help),
  );
}

// `drawOthers` draws the rating's further fields, such as its grounds.
export function drawRating(form, field, rating, levelKey, drawOthers) {
  const name = newId();
  const isGrade = field.options.every((option) => /^[A-Z]$/.test(option.value));
  const meaning = element("span", { className: "hint" });
  const others = drawOthers();
  const paint = () => {
    const level = rating[levelKey];
    const isRated = level !== undefined || "multiplier" in rating || !!rating.findings?.length;
    card.classList.toggle("open", !!field.required && !isRated);
    clear.hidden = level === undefined;
    others.hidden = isGrade && !Object.keys(rating).length;
    meaning.textContent = field.options.find((option) => option.value === level)?.guidance ?? "";
  };
  const choose = (value) => {
    if (value === undefined) delete rating[levelKey];
    else rating[levelKey] = value;
    for (const radio of card.querySelectorAll(`[name=${name}]`)) radio.checked = radio.value === value;
    paint();
    form.changed();
  };
  const levels = field.options.map((option) =>
    element(
      "label",
      { className: "level", title: isGrade ? option.guidance : "" },
      element("input", {
        type: "radio",
        name,
        value: option.value,
        checked: option.value === rating[levelKey],
        onchange: () => choose(option.value),
      }),
      element("b", {}, option.label),
      option.effect && element("i", {}, option.effect),
      !isGrade && element("span", {}, option.guidance),
    ),
  );
  const clear = button("Clear", () => choose(undefined), {
    className: "link clear",
    ariaLabel: `Clear ${field.label}`,
  });
  const effects = field.options.map((option) => option.effect ?? "").join("");
  const layout = isGrade ? "grades plain-levels" : !effects ? "plain-levels" : /\d/.test(effects) ? "" : "worded";
  const card = element(
    "fieldset",
    { className: `rating ${layout}` },
    element("legend", {}, field.label, " ", hint(field.help)),
    clear,
    element("div", { className: "levels" }, levels, isGrade && meaning),
    drawPassages(form, field.factors ?? [], rating, true),
    others,
  );
  card.addEventListener("input", paint);
  paint();
  return card;
}

// With a `holder`, a click quotes a passage in its grounds.
export function drawPassages(form, factors, holder, canQuote) {
  const found = [...new Set(factors)].flatMap((factor) => form.source?.tags[factor] ?? []);
  const isDoubtful = (tag) => tag.standing.startsWith("not tagged");
  found.sort((one, other) => isDoubtful(one) - isDoubtful(other));
  const shown = found.flatMap((tag) =>
    (tag.passages.length ? tag.passages : [[null, ""]]).map(([page, text]) => {
      const quotation = `“${text.replace(/\s+/g, " ").trim().slice(0, 900)}” (${form.source.title}${page ? `, page ${page}` : ""})`;
      const isQuoted = holder?.evidence?.includes(quotation);
      const isFull = (holder?.evidence?.length ?? 0) + quotation.length >= MAX_GROUNDS;
      const quote = () => {
        holder.evidence = [holder.evidence, quotation].filter(Boolean).join(" ");
        form.rebuilt();
      };
      return element(
        "div",
        { className: "passage" },
        element(
          "div",
          {},
          text && element("q", {}, text),
          hint(`${tag.name}, ${tag.standing}${page ? `, page ${page}` : text ? "" : ", with no passage"}`),
        ),
        canQuote && text && button(isQuoted ? "Quoted" : "Quote", quote, { disabled: isQuoted || isFull }),
      );
    }),
  );
  const rest = element("div", { hidden: true }, shown.slice(PASSAGES_SHOWN));
  const showRest = ({ target }) => ([target.hidden, rest.hidden] = [true, false]);
  const more =
    shown.length > PASSAGES_SHOWN &&
    button(`${shown.length - PASSAGES_SHOWN} more from the report`, showRest, { className: "link" });
  return element("div", { className: "passages" }, shown.slice(0, PASSAGES_SHOWN), more, rest);
}
