import { readdirSync } from "node:fs";
import { readText } from "./files.js";

/** The lessons of examples/, as www/playground/gallery.ts describes them. */
export function readGallery() {
  return JSON.parse(readText("examples/lessons.json")).map((lesson) => {
    const folder = `examples/${lesson.folder}`;
    const names = readdirSync(folder).filter((name) => name.endsWith(".pl"));
    const files = Object.fromEntries(names.map((name) => [name, readText(`${folder}/${name}`).trimEnd()]));
    return { settings: {}, ...lesson, files };
  });
}
