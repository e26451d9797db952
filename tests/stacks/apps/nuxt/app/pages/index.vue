<script setup>
definePageMeta({ title: "Counter" });
const count = ref(0);
</script>

<template>
  <div style="color-scheme: dark">
    <button id="counter" class="~$$button +$tone" _$tone="color: rgb(0, 128, 0)" {@media print}&="color: black" @click="count++">{{ count }}</button>
    <p id="showcase" class="~$$hero ~$$traps =pt-2 ~md:p-4"><sketch use="~$$badge" /></p>
  </div>
</template>
