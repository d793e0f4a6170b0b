// The script of tutorial.html.
import "../embed.js";
import { workOffline } from "./offline.js";

workOffline();
