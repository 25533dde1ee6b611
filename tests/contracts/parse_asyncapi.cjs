// Prints, as JSON, what the AsyncAPI project's parser makes of the document on standard input.
const { Parser } = require("@asyncapi/parser");

const WARNING = 1;

new Parser().parse(require("node:fs").readFileSync(0, "utf8")).then(({ document, diagnostics }) => {
  const faults = diagnostics.filter((found) => found.severity <= WARNING);
  console.log(
    JSON.stringify({
      operations: document ? document.operations().length : 0,
      faults: faults.map((fault) => `${fault.path.join(".")}: ${fault.message}`),
    }),
  );
});
