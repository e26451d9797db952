import react from "@vitejs/plugin-react";
import alchira from "alchira/vite";

export default { plugins: [react(), alchira()], build: { sourcemap: true } };
