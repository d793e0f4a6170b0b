// Defines <poppi-task>.
import { PoppiTask } from "./element/poppi-task.js";

if (!customElements.get("poppi-task")) customElements.define("poppi-task", PoppiTask);
