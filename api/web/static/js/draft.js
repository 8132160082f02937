// The reviewer's work so far. Every change is kept in the browser until it is saved or discarded.
//
// factors: by id, once decided: true, false, or null for not assessed. passages: those judged or added; `accepted` is
// null for one that is listed but not judged. fields: the details and the notes, where they were edited.

const same = (one, other) => one.factor === other.factor && one.page === other.page && one.text === other.text;

export class Draft {
  #key;
  #stored;
  #past = [];

  constructor(key, stored, onChange) {
    this.#key = key;
    this.#stored = stored;
    this.onChange = onChange;
    this.work = (key && this.#read()) || structuredClone(stored);
    // Two tabs on one report share the work, so that neither overwrites the other's.
    addEventListener("storage", (event) => {
      if (event.key !== key || !event.newValue) return;
      this.work = this.#read() ?? this.work;
      onChange();
    });
  }

  get isUnsaved() {
    const content = ({ factors, passages, fields }) =>
      JSON.stringify([Object.entries(factors).sort(), passages.map((passage) => JSON.stringify(passage)).sort(), fields]);
    return content(this.work) !== content(this.#stored);
  }

  verdictOn(passage) {
    return this.work.passages.find((known) => same(known, passage))?.accepted ?? null;
  }

  // `present` is undefined to take the decision back.
  decide(factors, present) {
    this.#change(({ factors: decided, passages }) => {
      for (const factor of factors) {
        if (present === undefined) delete decided[factor];
        else decided[factor] = present;
      }
      for (const passage of passages) {
        if (!present && passage.accepted && factors.includes(passage.factor)) passage.accepted = null;
      }
      // In a settlement, the coders' passages come with their factor.
      for (const offered of this.#stored.offered.filter(({ factor }) => present && factors.includes(factor))) {
        const known = passages.find((passage) => same(passage, offered));
        if (known) known.accepted ??= true;
        else passages.push({ ...offered });
      }
    });
  }

  judge(passage, accepted, keepListed) {
    this.#change((work) => {
      const place = work.passages.findIndex((known) => same(known, passage));
      const entry = accepted === null && !keepListed ? [] : [{ factor: passage.factor, text: passage.text, page: passage.page, accepted }];
      work.passages.splice(place < 0 ? work.passages.length : place, 1, ...entry);
      if (accepted) work.factors[passage.factor] = true;
    });
  }

  // Text boxes have their own undo.
  write(name, value, original) {
    if (value === original) delete this.work.fields[name];
    else this.work.fields[name] = value;
    this.#keep();
  }

  undo() {
    if (!this.#past.length) return;
    Object.assign(this.work, this.#past.pop());
    this.#keep();
  }

  forget() {
    try {
      localStorage.removeItem(this.#key);
    } catch {
      // Nothing was kept.
    }
  }

  #change(edit) {
    this.#past.push(structuredClone({ factors: this.work.factors, passages: this.work.passages }));
    edit(this.work);
    this.#keep();
  }

  #keep() {
    try {
      if (this.isUnsaved) localStorage.setItem(this.#key, JSON.stringify({ ...this.work, keptAt: Date.now() }));
      else this.forget();
    } catch {
      // The storage is full or switched off; the warning on leaving the page still stands.
    }
    this.onChange();
  }

  #read() {
    try {
      const work = JSON.parse(localStorage.getItem(this.#key));
      return work.factors && work.passages && work.fields ? work : null;
    } catch {
      return null;
    }
  }
}
