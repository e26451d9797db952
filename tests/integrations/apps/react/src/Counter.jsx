"use client";
import { useState } from "react";

export default function Counter() {
  const [count, setCount] = useState(0);
  return (
    <div style={{ colorScheme: "dark" }}>
      <button
        id="counter"
        type="button"
        className="~$$button +$tone"
        _$tone="color: rgb(0, 128, 0)" {@media print}&="color: black"
        onClick={() => setCount(count + 1)}
      >
        {count}
      </button>
      <p id="showcase" className="~$$hero ~$$traps =pt-2 ~md:p-4">
        <sketch use="~$$badge" />
      </p>
    </div>
  );
}
