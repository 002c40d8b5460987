# Copy to .github/workflows/audit.yml. It expects wavecheck among the devDependencies of your package.json.
name: audit
on: [push]

permissions:
  contents: read

jobs:
  audit:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v4
      - run: npm ci
      - run: npx --no wavecheck audit --shard ${{ matrix.shard }}/4 --gate
      - uses: actions/upload-artifact@v4
        if: always()
        with: { name: "shard-${{ matrix.shard }}", path: reports }
  report:
    needs: audit
    if: always()
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: npm ci
      - uses: actions/download-artifact@v4
        with: { pattern: "shard-*", merge-multiple: true, path: shards }
      - run: npx --no wavecheck report shards/audit.shard-*.json
      - uses: actions/upload-artifact@v4
        with: { name: report, path: reports }
