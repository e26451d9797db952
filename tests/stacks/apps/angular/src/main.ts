import { Component, signal } from "@angular/core";
import { bootstrapApplication } from "@angular/platform-browser";

@Component({ selector: "app-badge", template: `<b id="badge" class="~italic">New</b>` })
class Badge {}

@Component({ selector: "app-root", templateUrl: "./app.html", imports: [Badge] })
class App {
  count = signal(0);
}

bootstrapApplication(App);
