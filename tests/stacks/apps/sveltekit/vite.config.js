import adapter from "@sveltejs/adapter-static";
import { sveltekit } from "@sveltejs/kit/vite";
import preprocessor from "alchira/svelte";
import alchira from "alchira/vite";

export default { plugins: [alchira(), sveltekit({ preprocess: [preprocessor()], adapter: adapter() })] };
