import { svelte } from "@sveltejs/vite-plugin-svelte";
import alchira from "alchira/vite";

export default { plugins: [svelte(), alchira()] };
