import "virtual:alchira.css";

document.querySelector("#app").innerHTML = `
  <div style="color-scheme: dark">
    <button id="counter" class="~$$button +$tone" _$tone="color: rgb(0, 128, 0)">0</button>
    <p id="showcase" class="~$$hero ~$$traps =pt-2 ~md:p-4"><sketch use="~$$badge" /></p>
  </div>`;
