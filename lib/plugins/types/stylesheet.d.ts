declare module "virtual:alchira.css" {}
