import "virtual:alchira.css";
import { createSignal } from "solid-js";

export default function App() {
  const [count, setCount] = createSignal(0);
  return (
    <div style={{ "color-scheme": "dark" }}>
      <button id="counter" type="button" class="~$$button +$tone" _$tone="color: rgb(0, 128, 0)" onClick={() => setCount(count() + 1)}>
        {count()}
      </button>
      <p id="showcase" class="~$$hero ~$$traps =pt-2 ~md:p-4">
        <sketch use="~$$badge" />
      </p>
    </div>
  );
}
