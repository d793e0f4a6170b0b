// Modules that the build makes (www/build/bundle.js).

declare module "poppi:worker" {
  /** www/worker, bundled as a classic script. */
  const source: string;
  export default source;
}

/** Go's own wasm_exec.js, from the toolchain that compiled the module. It defines the global `Go`. */
declare module "poppi:go-runtime";

declare module "poppi:usage" {
  /** The help text of the native command. */
  const text: string;
  export default text;
}

declare module "poppi:gallery" {
  const lessons: import("./playground/gallery.js").Lesson[];
  export default lessons;
}

declare module "*.css" {
  const text: string;
  export default text;
}
