import alchira from "alchira/rollup";

export default {
  input: "src/counter.js",
  output: { dir: "dist", entryFileNames: "counter.js", assetFileNames: "[ext]/[name][extname]", sourcemap: true },
  plugins: [alchira()],
};
