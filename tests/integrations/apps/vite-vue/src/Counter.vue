<script setup>
import { ref } from "vue";

const count = ref(0);
</script>

<template>
  <div style="color-scheme: dark">
    <button id="counter" class="~$$button +$tone" _$tone="color: rgb(0, 128, 0)" {@media print}&="color: black" @click="count++">{{ count }}</button>
    <p id="showcase" class="~$$hero ~$$traps" :class="{ '=pt-2 ~md:p-4': count >= 0 }"><sketch use="~$$badge" /></p>
    <i id="applied">Applied</i>
  </div>
</template>

<style scoped>
i {
  @--apply p-1;
}
</style>
