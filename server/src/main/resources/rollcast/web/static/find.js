// Shows printers as they are plugged in. USB tells no one of that on every system, so the page asks.

import { refresh } from "./live.js";

const EVERY_MS = 3000;

setInterval(() => document.hidden || refresh(), EVERY_MS);
