import alchira from "alchira/vite";

export default { plugins: [alchira()] };
