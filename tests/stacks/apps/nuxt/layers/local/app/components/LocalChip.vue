<template><i id="local" class="~$chip" _$chip="order: 1" /></template>
