<script lang="ts">
  import "virtual:alchira.css";

  const { children } = $props();
</script>

{@render children()}
