type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;
export type FormValues = Record<string, unknown>;

/** How a control's text becomes JSON, given as its `data-as`. Without one it stays text. */
const CONVERSIONS = {
  number: (text: string) => Number(text),
  nullable: (text: string) => (text === "" ? null : text),
  optional: (text: string) => (text === "" ? undefined : text),
  list: (text: string) => text.split(/[\s,;]+/).filter(Boolean),
};
export type Conversion = keyof typeof CONVERSIONS;

function valueOf(control: Control): unknown {
  const conversion = control.dataset.as as Conversion | undefined;
  return conversion ? CONVERSIONS[conversion](control.value) : control.value;
}

/**
 * A form as a JSON body. `address.city` nests. A checkbox is true or false, unless it has a value: then the
 * checked values of its name make a list.
 */
export function formValues(form: HTMLFormElement): FormValues {
  const values: FormValues = {};
  for (const control of form.querySelectorAll<Control>("[name]:enabled")) {
    const path = control.name.split(".");
    const name = path.pop() ?? "";
    const parent = path.reduce((object, key) => (object[key] ??= {}) as FormValues, values);
    const checked = control instanceof HTMLInputElement && control.checked;
    if (control.type === "checkbox" && control.hasAttribute("value")) {
      const list = (parent[name] ??= []) as unknown[];
      if (checked) list.push(valueOf(control));
    } else if (control.type === "checkbox") {
      parent[name] = checked;
    } else if (control.type !== "radio" || checked) {
      parent[name] = valueOf(control);
    }
  }
  return values;
}
