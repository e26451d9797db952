<script>
  let count = $state(0);
</script>

<button id="later" class="~$later" _$later="margin-top: 200vh; color: rgb(128, 0, 128)" onclick={() => count++}>{count}</button>
