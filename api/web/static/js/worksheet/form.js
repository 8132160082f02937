// Draws any method's form from the service's description of it, and edits the values in place.
import { addPair, drawList, drawMap } from "./collections.js";
import { button, capitalise, element, followName, hint, newId } from "./elements.js";
import { drawInput, drawPassages, drawRating, drawTicks } from "./inputs.js";

const SMALL_KINDS = ["text", "number", "numbers", "flag", "choice"];
const hasValue = (value) =>
  typeof value === "object" && value !== null
    ? Object.values(value).some(hasValue)
    : value !== undefined && value !== null;

export class Form {
  source = null; // the report whose passages are shown
  #shown = new WeakMap(); // for some values: which of their parts are unfolded, or were asked for

  constructor(root, groups, methods, changed) {
    Object.assign(this, { root, groups, methods, changed });
  }

  show(values) {
    this.values = values;
    this.draw();
  }

  draw() {
    const controls = () => [...this.root.querySelectorAll("button, input, select, textarea, summary")];
    const [top, focused] = [this.root.scrollTop, controls().indexOf(document.activeElement)];
    this.root.replaceChildren(this.drawWorksheet(this.values));
    this.root.scrollTop = top;
    controls()[focused]?.focus({ preventScroll: true });
  }

  rebuilt() {
    this.draw();
    this.changed();
  }

  // New values for a field, with the parts that it starts with.
  create(field, method) {
    if (field.kind === "list" || field.kind === "map") return [];
    if (!field.group && field.kind !== "worksheet") return undefined;
    const values = method ? { method } : {};
    for (const each of this.groups[method ?? field.group].fields) {
      if (each.kind === "group" && (each.start || !each.optional)) values[each.name] = this.create(each);
      if (each.kind === "list" && each.entry.group && (each.required || each.start))
        values[each.name] = [this.createItem(each, [])];
    }
    return values;
  }

  hasGrounds(holder) {
    return this.state(holder).fields.some((field) => field.name === "evidence" && field.kind === "text");
  }

  // Enters some of a file's content, in the fields that are still empty.
  enter(content, holder) {
    const convert = (field, given) => {
      if (field.kind === "map")
        return Object.entries(given).map(([key, value]) => ({ key, value: convert(field.entry, value) }));
      return field.group ? fill(this.groups[field.group].fields, given, this.create(field)) : given;
    };
    const fill = (fields, given, values) => {
      for (const field of fields.filter(({ name }) => name in given && !hasValue(values[name])))
        values[field.name] = convert(field, given[field.name]);
      return values;
    };
    fill(this.state(holder).fields, content, holder);
    this.rebuilt();
  }

  createItem(field, siblings) {
    const item = this.create(field.entry);
    const isNamed = this.groups[field.entry.group].fields.some(
      (each) => each.name === "id" && (each.required || field.required),
    );
    if (isNamed)
      item.id = this.findFreeName(
        `${capitalise(field.item)} `,
        siblings.map((each) => each.id),
      );
    return item;
  }

  findFreeName(prefix, taken) {
    let number = taken.length + 1;
    while (taken.includes(prefix + number)) number += 1;
    return prefix + number;
  }

  #worksheetOf(holder) {
    return (
      this.values.worksheets?.find((sheet) => Object.values(sheet).flat().includes(holder) || sheet === holder) ??
      this.values
    );
  }

  listIds(field, holder) {
    const sheet = this.#worksheetOf(holder);
    const named = (list) =>
      (sheet[list] ?? []).map((item, index) => ({ item, value: item.id ?? `${list.slice(0, -1)} ${index + 1}` }));
    return field.ids_from
      .flatMap(named)
      .filter(({ item }) => item !== holder)
      .map(({ item, value }) => ({ value, label: value, remark: item.name, key: this.state(item).key }));
  }

  // Whatever refers to an item follows its new name.
  renamed(item, name) {
    const [sheet, state] = [this.#worksheetOf(item), this.state(item)];
    const list = Object.keys(sheet).find((key) => Array.isArray(sheet[key]) && sheet[key].includes(item));
    const old = state.name ?? item.id;
    state.name = old;
    if (!list || !name || sheet[list].some((other) => other !== item && other.id === name)) return;
    state.name = name;
    const follow = (fields, values) => {
      for (const field of fields.filter((each) => values[each.name] !== undefined)) {
        const value = values[field.name];
        if (field.ids_from?.includes(list))
          values[field.name] = field.entry ? value.map((id) => (id === old ? name : id)) : value === old ? name : value;
        else if (field.kind === "list" && field.entry.group)
          value.forEach((each) => follow(this.groups[field.entry.group].fields, each));
      }
    };
    follow(this.groups[sheet.method].fields, sheet);
    for (const shown of this.root.querySelectorAll(`[data-name-of="${state.key}"]`)) {
      if ("value" in shown) shown.value = name;
      if (!shown.matches("input")) shown.textContent = name;
    }
  }

  state(values) {
    if (!this.#shown.has(values)) this.#shown.set(values, { key: newId() });
    return this.#shown.get(values);
  }

  drawWorksheet(values) {
    const isInner = values !== this.values;
    const isOwn = (field) =>
      field.name !== "method" &&
      !(isInner && ["author", "date", "scope", "draft"].includes(field.name) && !hasValue(values[field.name]));
    return this.drawFields(this.groups[values.method].fields.filter(isOwn), values);
  }

  // Parts that are optional or rarely needed are offered in one line at the end, until they are added.
  drawFields(fields, values) {
    const state = Object.assign(this.state(values), { fields });
    const isOffered = (field) =>
      field.optional
        ? !values[field.name]
        : field.rare && !hasValue(values[field.name]) && !state[`asked ${field.name}`];
    const add = (field) => () => {
      state[`asked ${field.name}`] = true;
      if (field.kind === "group") this.state((values[field.name] ??= this.create(field))).open = true;
      if (field.kind === "map") addPair(this, field, (values[field.name] ??= []));
      this.rebuilt();
    };
    const offer = (field) =>
      button(`+ ${field.label}`, add(field), { title: field.help ?? "", className: field.rare ? "link" : "small" });
    const offered = fields.filter(isOffered);
    const rare = offered.filter((field) => field.rare).map(offer);
    const more =
      rare.length > 2 && !state.more
        ? button("More…", () => ((state.more = true), this.draw()), { className: "link" })
        : rare;
    return element(
      "div",
      { className: "fields-of" },
      fields.filter((field) => !isOffered(field)).map((field) => this.drawField(field, values)),
      offered.length > 0 &&
        element("div", { className: "offers" }, offered.filter((field) => !field.rare).map(offer), more),
    );
  }

  drawField(field, holder) {
    if (SMALL_KINDS.includes(field.kind)) return drawInput(this, field, holder, field.name);
    if (field.kind === "map") return drawMap(this, field, (holder[field.name] ??= []));
    if (field.kind === "list" && field.ids_from) return drawTicks(this, field, holder, this.listIds(field, holder));
    if (field.kind === "list" && field.names_from_answer)
      return drawTicks(
        this,
        field,
        holder,
        [...document.querySelector("#known-names").options].map(({ value }) => ({ value, label: value })),
      );
    if (field.kind === "list" && field.entry.kind === "choice")
      return drawTicks(this, field, holder, field.entry.options);
    if (field.kind === "list") return drawList(this, field, (holder[field.name] ??= []));
    const { fields, shorthand } = this.groups[field.group];
    const values = (holder[field.name] ??= {});
    if (field.kind === "rating") {
      const others = fields.filter((each) => each.name !== shorthand);
      return drawRating(this, field.inherited ? { ...field, factors: field.inherited } : field, values, shorthand, () =>
        this.drawFields(others, values),
      );
    }
    return this.#drawGroup(field, holder, fields, values);
  }

  #drawGroup(field, holder, fields, values) {
    const ratings = fields.filter((each) => each.kind === "rating");
    const isOpen = (each) => !hasValue(values[each.name]?.level) && !hasValue(values[each.name]?.multiplier);
    const rateRest = () => {
      for (const each of ratings.filter(isOpen)) (values[each.name] ??= {}).level = each.neutral;
      this.rebuilt();
    };
    const remove = () => {
      if (hasValue(values) && !confirm(`Remove “${field.label}” and what you have entered in it?`)) return;
      delete holder[field.name];
      this.rebuilt();
    };
    const tools = [
      ratings[0]?.neutral &&
        button(ratings[0].neutral === "nominal" ? "Rate the rest nominal" : "Rate the rest not significant", rateRest),
      field.optional && button("Remove", remove, { ariaLabel: `Remove ${field.label}` }),
    ];
    const count = () =>
      ratings.length
        ? `${ratings.filter((each) => hasValue(values[each.name])).length} of ${ratings.length} rated`
        : "";
    // A report's passages bear on a whole PIF, and may be quoted for any of its attributes.
    const inner = fields.map((each) =>
      field.factors && each.kind === "rating" ? { ...each, inherited: field.factors } : each,
    );
    const body = () => [
      hint(field.help),
      !ratings.length && drawPassages(this, field.factors ?? [], null, false),
      this.drawFields(inner, values),
    ];
    const startsOpen = !field.factors && (!field.rare || !ratings.length);
    return this.drawFold("group", values, field.label, count, tools, body, startsOpen);
  }

  // Its body is drawn only while it is unfolded, which keeps a long worksheet quick.
  drawFold(className, values, title, describe, tools, drawBody, startsOpen) {
    const state = this.state(values);
    const [body, remark] = [element("div", { className: "body" }), element("span", { className: "hint" }, describe())];
    const name = followName(element("strong", {}, title), state.key);
    const fold = element(
      "details",
      { className, open: (state.open ??= startsOpen) },
      element("summary", {}, name, remark),
      body,
    );
    const fill = () => body.replaceChildren(...[drawBody()].flat().filter(Boolean));
    if (fold.open) fill();
    fold.ontoggle = () => {
      if (fold.open && !state.open) fill();
      state.open = fold.open;
    };
    for (const type of ["change", "click"]) fold.addEventListener(type, () => (remark.textContent = describe()));
    return element("div", { className: "fold" }, element("div", { className: "tools" }, tools), fold);
  }
}
