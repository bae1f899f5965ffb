// Runs precompile.py inside Pyodide. Arguments: Pyodide's folder, and those of `precompile`.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [folder, source, target, leaveOut] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(join(folder, "pyodide.mjs")));
const pyodide = await loadPyodide();
pyodide.runPython(readFileSync(new URL("precompile.py", import.meta.url), "utf8"));

pyodide.FS.writeFile("/tmp/source.zip", readFileSync(source));
pyodide.globals.get("precompile")("/tmp/source.zip", "/tmp/target.zip", leaveOut);
writeFileSync(target, pyodide.FS.readFile("/tmp/target.zip"));
