import alchira from "alchira/svelte";

export default { preprocess: [alchira()] };
