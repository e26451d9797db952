<script lang="ts">
  let count = $state(0);
</script>

<div style="color-scheme: dark">
  <button id="counter" class="~$$button +$tone" _$tone={`color: rgb(0, 128, 0); &:active { order: 1 }`} onclick={() => count++}>{count}</button>
  <p id="showcase" class="~$$hero ~$$traps =pt-2 ~md:p-4"><sketch use="~$$badge" /></p>
  <svg class="~$icon" _$icon="width: 1em" shop$$line="fill: red"></svg>
</div>
