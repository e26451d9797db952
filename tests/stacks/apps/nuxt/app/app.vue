<template>
  <NuxtPage />
  <LocalChip />
  <BaseChip />
  <ShopChip />
</template>
