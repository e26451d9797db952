export const looks = { wide: "~flex +px-2 +px-8" };
