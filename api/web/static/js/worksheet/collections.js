// The parts of a form that hold several of a kind, to add, copy, reorder and remove: lists, and maps of named entries.
import { button, capitalise, element, hint, newId } from "./elements.js";
import { drawSelect } from "./inputs.js";

function drawTools(form, list, index, name) {
  const move = (step) => () => {
    list.splice(index + step, 0, ...list.splice(index, 1));
    form.rebuilt();
  };
  const remove = () => {
    if (!confirm(`Remove ${name}?`)) return;
    list.splice(index, 1);
    form.rebuilt();
  };
  return [
    button("↑", move(-1), { disabled: !index, ariaLabel: `Move ${name} up`, title: "Move up" }),
    button("↓", move(1), { disabled: index === list.length - 1, ariaLabel: `Move ${name} down`, title: "Move down" }),
    button("Remove", remove, { ariaLabel: `Remove ${name}` }),
  ];
}

export function drawList(form, field, list) {
  const isWorksheets = field.entry.kind === "worksheet";
  const append = (item, index = list.length) => {
    for (const other of list) form.state(other).open &&= !field.required;
    list.splice(index, 0, item);
    form.state(item).open = true;
    form.rebuilt();
    form.root.querySelector(`summary [data-name-of="${form.state(item).key}"]`).scrollIntoView({ block: "center" });
  };
  const items = list.map((item, index) => {
    const name = isWorksheets
      ? form.methods[item.method]
      : (item.id ?? item.name ?? item.issue ?? `${capitalise(field.item)} ${index + 1}`);
    const copy = () => {
      const twin = structuredClone(item);
      if (twin.id)
        twin.id = form.findFreeName(
          `${capitalise(field.item)} `,
          list.map((each) => each.id),
        );
      else if (twin.name) twin.name += " (copy)";
      // Ids that may be left out, such as those of a task's failures, must not be used twice.
      for (const inner of form.groups[field.entry.group ?? item.method].fields.filter(
        (each) => each.start && each.kind === "list",
      ))
        twin[inner.name]?.forEach((each) => delete each.id);
      append(twin, index + 1);
    };
    const body = () =>
      isWorksheets ? form.drawWorksheet(item) : form.drawFields(form.groups[field.entry.group].fields, item);
    const tools = [button("Copy", copy, { ariaLabel: `Copy ${name}` }), ...drawTools(form, list, index, name)];
    return form.drawFold(
      "item",
      item,
      name,
      () => (item.id && item.name) || "",
      tools,
      body,
      list.length === 1 || (!field.required && list.length < 3),
    );
  });
  const adding = isWorksheets
    ? field.entry.options.map((option) =>
        button(`+ ${option.label}`, () => append(form.create(field.entry, option.value))),
      )
    : button(`+ Add ${field.item}`, () => append(form.createItem(field, list)));
  return drawSection(field, items, adding);
}

function drawSection(field, items, adding) {
  return element(
    "section",
    { className: "many" },
    element("h3", {}, field.label, " ", hint(field.help)),
    items,
    element("div", { className: "offers" }, adding),
  );
}

export function addPair(form, field, pairs) {
  const taken = pairs.map((pair) => pair.key);
  const suggested = field.free_keys ? null : field.options.find((option) => !taken.includes(option.value))?.value;
  const key = suggested ?? (field.entry.group && !field.options ? form.findFreeName("E", taken) : "");
  pairs.push({ key, value: form.create(field.entry) });
  form.state(pairs.at(-1)).open = true;
}

export function drawMap(form, field, pairs) {
  const rows = pairs.map((pair, index) => {
    const [id, name] = [
      newId(),
      field.options?.find((option) => option.value === pair.key)?.label ?? (pair.key || `this ${field.item}`),
    ];
    const setKey = (key) => ((pair.key = key), form.changed());
    const key = field.free_keys
      ? element("input", { value: pair.key, required: true, oninput: () => setKey(key.value.trim()) })
      : drawSelect(field.options, pair.key || undefined, { required: true }, setKey);
    key.id = id;
    const suggestions =
      field.free_keys &&
      field.options &&
      element(
        "datalist",
        { id: newId() },
        field.options.map(({ value, label }) => element("option", { value }, label)),
      );
    if (suggestions || field.names_from_answer) key.setAttribute("list", suggestions ? suggestions.id : "known-names");
    const keyInput = element(
      "div",
      { className: `input ${field.entry.group ? "number" : "choose"} key` },
      element("label", { htmlFor: id }, capitalise(field.item)),
      key,
      suggestions,
    );
    const entry = { ...field.entry, name: "value", label: field.entry.label ?? "Value" };
    const tools = drawTools(form, pairs, index, name);
    if (!entry.group) return element("div", { className: "pair" }, keyInput, form.drawField(entry, pair), tools.at(-1));
    const body = () => {
      // A gate has no probability of its own.
      const isGate = pair.value.events?.length > 0;
      const fields = form.groups[entry.group].fields.map((each) =>
        isGate && ["p", "gate"].includes(each.name) ? { ...each, rare: each.name === "p" } : each,
      );
      const drawn = form.drawFields(fields, pair.value);
      drawn.prepend(keyInput);
      return drawn;
    };
    return form.drawFold("item", pair, capitalise(name), () => pair.value.name ?? "", tools, body, pairs.length < 8);
  });
  return drawSection(
    field,
    rows,
    button(`+ Add ${field.item}`, () => (addPair(form, field, pairs), form.rebuilt())),
  );
}
