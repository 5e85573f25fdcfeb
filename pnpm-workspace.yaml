# pnpm fails on an install script that nothing decides about. esbuild works without its own.
allowBuilds:
  esbuild: false
