# Tests the site, and publishes it if it passes. In the repository's settings, set Pages to deploy from GitHub Actions.
name: Pages

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read
  pages: read

concurrency: pages

jobs:
  test:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v7
      - uses: actions/cache@v5
        with:
          path: ~/.cache/voronoi-lab
          key: tools-${{ hashFiles('Cargo.lock', 'xtask/src/tools.rs') }}
          restore-keys: tools-
      # The runner has Chrome and Firefox, and is not root.
      - run: |
          install() { sudo apt-get install --yes --no-install-recommends "$@"; }
          sudo apt-get update
          install xvfb texlive-pictures texlive-latex-recommended
          install webkit2gtk-driver || install webkitgtk-webdriver
      - id: site
        uses: actions/configure-pages@v5
      # This leaves the site that it tested in dist/.
      - run: .ci/run
        env:
          VORONOI_LAB_URL: ${{ steps.site.outputs.base_url }}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: dist

  publish:
    needs: test
    runs-on: ubuntu-24.04
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
