// The script of index.html.
import { createPool } from "../host/default-pool.js";
import { Playground } from "../playground/playground.js";
import { button } from "../ui/dom.js";
import { workOffline } from "./offline.js";

const playground = new Playground(document.querySelector("main") ?? document.body, createPool());

workOffline(() => {
  const reload = button("Reload to use it", () => location.reload(), { class: "link" });
  playground.notices.show("release", "info", "A new release of Poppi is ready. ", reload);
});
