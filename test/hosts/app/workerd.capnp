using Workerd = import "/workerd/workerd.capnp";

const config :Workerd.Config = (services = [(name = "main", worker = (
  modules = [
    (name = "main.js", esModule = embed "workerd/main.js"),
    (name = "kernel.wasm", wasm = embed "workerd/kernel.wasm"),
    (name = "one-prime.wasm", wasm = embed "workerd/one-prime.wasm"),
  ],
  compatibilityDate = "2024-09-23",
))]);
