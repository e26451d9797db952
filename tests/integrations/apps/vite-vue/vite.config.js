import vue from "@vitejs/plugin-vue";
import alchira from "alchira/vite";

export default { plugins: [vue(), alchira()] };
