import Ajv from "ajv/dist/2020.js";
import addFormats from "ajv-formats";

/** Judges values by an OpenAPI document alone. Each check gives a list of faults. */
export function documentChecks(document) {
  const ajv = addFormats(new Ajv({ strict: false, allErrors: true, logger: false }));
  ajv.addSchema({ components: document.components }, "api");
  const compiled = new Map();

  function faults(schema, value) {
    const text = JSON.stringify(schema).replaceAll('"#/components', '"api#/components');
    if (!compiled.has(text)) compiled.set(text, ajv.compile(JSON.parse(text)));
    const validate = compiled.get(text);
    return validate(value) ? [] : [ajv.errorsText(validate.errors)];
  }

  function answerFaults(method, path, { status, headers }, body) {
    const listed = document.paths[path]?.[method.toLowerCase()]?.responses[status];
    if (!listed) return [`${method} ${path} does not list ${status}`];
    const { content } = listed.$ref ? document.components.responses[listed.$ref.split("/").at(-1)] : listed;
    const type = headers.get("content-type");
    const media = content[type] ?? content[type?.split(";")[0]];
    if (!media) return [`${method} ${path} does not list ${type} for ${status}`];
    return /^application\/(problem\+)?json$/.test(type) ? faults(media.schema, body) : [];
  }
  return { faults, answerFaults };
}
