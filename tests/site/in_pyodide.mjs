// Runs a Python program in the site's Pyodide. Arguments: its runtime folder, and the program.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [runtime, program] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(join(runtime, "pyodide", "pyodide.mjs")));
const pyodide = await loadPyodide();
const [, core] = JSON.parse(readFileSync(join(runtime, "wheels.json")));
pyodide.unpackArchive(new Uint8Array(readFileSync(join(runtime, core))), "wheel");
const table = readFileSync(join(runtime, "english.lexicon"), "utf-8");
pyodide.pyimport("scopelab.grammar.wide_table").supply_table("english", table);
pyodide.runPython(program);
