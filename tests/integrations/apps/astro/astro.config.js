import mdx from "@astrojs/mdx";
import react from "@astrojs/react";
import svelte from "@astrojs/svelte";
import alchira from "alchira/astro";

export default { integrations: [react(), svelte(), mdx(), alchira()], devToolbar: { enabled: false } };
