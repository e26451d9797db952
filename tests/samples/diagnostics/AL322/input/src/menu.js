export const closed = document.getElementsByClassName("~hidden");
