menu.classList.toggle("+hidden");
