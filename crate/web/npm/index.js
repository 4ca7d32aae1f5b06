export { default, initSync, presets, Simulation } from "./kansa.js";
