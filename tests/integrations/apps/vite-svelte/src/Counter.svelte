<script>
  let count = $state(0);
</script>

<div style="color-scheme: dark">
  <button id="counter" class="~$$button +$tone" _$tone="color: rgb(0, 128, 0); &:active { order: 1 }" {@media print}&="color: black" onclick={() => count++}>{count}</button>
  <p id="showcase" class="~$$hero ~$$traps {count >= 0 ? '=pt-2' : ''}" class:~md:p-4={true}><sketch use="~$$badge" /></p>
</div>
