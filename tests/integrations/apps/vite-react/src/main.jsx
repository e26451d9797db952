import "virtual:alchira.css";
import { createRoot } from "react-dom/client";
import Counter from "./Counter.jsx";

createRoot(document.querySelector("#app")).render(<Counter />);
